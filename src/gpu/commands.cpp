#include "gpu/commands.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <deque>
#include <utility>

#include "core/error.hpp"
#include "gpu/halvings.hpp"
#include "gpu/lanes.hpp"
#include "gpu/params_pool.hpp"
#include "gpu/upload_ring.hpp"

namespace kerare::gpu {
namespace {

using Recording = std::function<void(VkCommandBuffer)>;

constexpr std::size_t ringBytes = std::size_t{16} << 20;
// The host fills some pieces while the device copies others.
constexpr std::size_t largestPiece = ringBytes / 4;
// A smaller upload is not worth another queue.
constexpr std::size_t leastForTransferQueue = std::size_t{64} << 10;
constexpr std::size_t mostSendingsInFlight = 16;

VkAttachmentLoadOp loadOp(Load load) {
  if (load == Load::Keep) return VK_ATTACHMENT_LOAD_OP_LOAD;
  return load == Load::Zero ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_DONT_CARE;
}

VkBufferImageCopy regionOf(const ImageRef& image, uint level, const Rect& rect, std::size_t bufferOffset) {
  return {bufferOffset,
          0,
          0,
          {aspectOf(image->desc().format), level, 0, 1},
          {static_cast<int>(rect.origin.x), static_cast<int>(rect.origin.y), 0},
          {rect.size.x, rect.size.y, 1}};
}

std::vector<VkBufferImageCopy> regionsOf(const ImageRef& image, std::span<const Rect> rects, std::size_t offset) {
  std::vector<VkBufferImageCopy> regions;
  for (const Rect& rect : rects) {
    regions.push_back(regionOf(image, 0, rect, offset));
    offset += std::size_t{rect.size.x} * rect.size.y * bytesPerTexel(image->desc().format);
  }
  return regions;
}

Recording copyToImage(const BufferRef& from, const ImageRef& to, std::vector<VkBufferImageCopy> regions) {
  return [=, regions = std::move(regions)](VkCommandBuffer commands) {
    vkCmdCopyBufferToImage(commands, from->data().handle, to->data().handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                           static_cast<uint>(regions.size()), regions.data());
  };
}

}  // namespace

struct Commands::State {
  /// What a sending holds until it has run.
  struct Sent {
    Ticket ticket;
    UploadRing::Mark staged;
    std::vector<std::shared_ptr<void>> retained;
  };

  State(const Device& owner, std::shared_ptr<Pipelines> own);
  void add(Command command, Lane lane);
  void addTransfer(Recording record, Lane lane) { add({.record = std::move(record)}, lane); }
  /// With the next command's images.
  Recording binding(VkPipeline pipeline, VkPipelineBindPoint point, ByteSpan bytes);
  void addShader(std::vector<Recording> steps, std::optional<Rendering> rendering = {});
  void addDraw(Commands& commands, const RasterState& state, ByteSpan bytes, const Canvas& canvas, Recording run);
  [[nodiscard]] Pipelines& pipelines() const { return ownPipelines ? *ownPipelines : context.pipelines; }
  [[nodiscard]] Lane laneOfUpload(const Hazards& to, std::size_t bytes) const;
  std::size_t reserveStaging(std::size_t bytes);
  Ticket send();
  void reclaim();

  Device device;
  Context& context;
  std::shared_ptr<Pipelines> ownPipelines;
  ParamsPool params{device};
  ImageRef blank;  // stands in for the inputs that a command does not have
  BufferRef staging;
  UploadRing ring{ringBytes};
  std::size_t stagedSinceSending = 0;
  std::deque<Sent> inFlight;
  std::vector<std::shared_ptr<void>> retained;
  std::shared_ptr<VkDescriptorSet> bindless;
  std::vector<Touch> readByHost;

  // Of the next command.
  std::vector<Touch> touches;
  std::vector<VkDescriptorImageInfo> inputs;
  VkImageView output = VK_NULL_HANDLE;
  std::string label;
  Lane wanted = Lane::Main;

  Lanes lanes{context};
};

Commands::State::State(const Device& owner, std::shared_ptr<Pipelines> own)
    : device(owner), context(*device.context()), ownPipelines(std::move(own)) {}

void Commands::State::add(Command command, Lane lane) {
  command.touches = std::exchange(touches, {});
  command.label = label;
  lanes.add(std::move(command), lane);
}

Recording Commands::State::binding(VkPipeline pipeline, VkPipelineBindPoint point, ByteSpan bytes) {
  if (!blank) {
    blank = device.createImage({.renderable = false});
    lanes.publish({{blank->data(), Use::DrawRead}});
  }
  inputs.resize(maxInputImages, {VK_NULL_HANDLE, blank->data().view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
  if (auto current = context.bindless.set(); current != bindless) retained.push_back(bindless = std::move(current));
  const std::array sets{*bindless, params.fill(bytes, inputs, output)};
  return [=, layout = pipelines().layout()](VkCommandBuffer commands) {
    vkCmdBindPipeline(commands, point, pipeline);
    vkCmdBindDescriptorSets(commands, point, layout, 0, sets.size(), sets.data(), 0, nullptr);
  };
}

void Commands::State::addShader(std::vector<Recording> steps, std::optional<Rendering> rendering) {
  inputs.clear();
  output = VK_NULL_HANDLE;
  const Lane lane = rendering ? Lane::Main : wanted;
  auto record = [steps = std::move(steps)](VkCommandBuffer commands) {
    for (const auto& step : steps) step(commands);
  };
  add({.kind = Command::Kind::Shader, .record = std::move(record), .rendering = std::move(rendering)}, lane);
}

void Commands::State::addDraw(Commands& commands, const RasterState& state, ByteSpan bytes, const Canvas& canvas,
                              Recording run) {
  std::vector<VkFormat> formats;
  Rendering rendering{.area = canvas.area};
  for (const Attachment& attachment : canvas.attachments) {
    formats.push_back(attachment.image->data().format);
    const bool isDepth = attachment.image->desc().format == Format::Depth32;
    commands.use(attachment.image, isDepth ? Use::DepthTarget : Use::ColorTarget);
    auto& info = isDepth ? rendering.depth.emplace() : rendering.colors.emplace_back();
    info = make<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
    info.imageView = attachment.image->data().view;
    info.imageLayout = touches.back().layout;
    info.loadOp = loadOp(attachment.load);
    info.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
  }
  const vec2 origin(canvas.viewport.origin);
  const vec2 size(canvas.viewport.size);
  const VkViewport viewport{origin.x, origin.y, size.x, size.y, 0, 1};
  const VkRect2D scissor{{static_cast<int>(canvas.area.origin.x), static_cast<int>(canvas.area.origin.y)},
                         {canvas.area.size.x, canvas.area.size.y}};
  const auto setViewport = [=](VkCommandBuffer buffer) {
    vkCmdSetViewport(buffer, 0, 1, &viewport);
    vkCmdSetScissor(buffer, 0, 1, &scissor);
  };
  addShader({binding(pipelines().raster(state, formats), VK_PIPELINE_BIND_POINT_GRAPHICS, bytes), setViewport,
             std::move(run)},
            rendering);
}

Lane Commands::State::laneOfUpload(const Hazards& to, std::size_t bytes) const {
  if (wanted != Lane::Main) return wanted;
  return bytes >= leastForTransferQueue || to.lane == Lane::Transfer ? Lane::Transfer : Lane::Main;
}

std::size_t Commands::State::reserveStaging(std::size_t bytes) {
  if (!staging) staging = device.createBuffer(ringBytes, Memory::Upload);
  if (stagedSinceSending + bytes > ringBytes / 2) send();
  std::optional<std::size_t> offset;
  while (!(offset = ring.take(bytes))) {
    device.wait(inFlight.empty() ? send() : inFlight.front().ticket);
    reclaim();
  }
  stagedSinceSending += bytes;
  return *offset;
}

Ticket Commands::State::send() {
  if (!touches.empty()) add({}, Lane::Main);
  if (!readByHost.empty()) lanes.add({.touches = std::exchange(readByHost, {})}, Lane::Main);
  const Ticket ticket = lanes.send();
  params.sent(ticket);
  inFlight.push_back({ticket, ring.mark(), std::exchange(retained, {})});
  stagedSinceSending = 0;
  bindless = nullptr;
  if (inFlight.size() > mostSendingsInFlight) device.wait(inFlight.front().ticket);
  reclaim();
  throwValidationMessages(context);
  return ticket;
}

void Commands::State::reclaim() {
  for (; !inFlight.empty() && inFlight.front().ticket <= context.timeline.completed(); inFlight.pop_front())
    ring.releaseUpTo(inFlight.front().staged);
}

Commands::Commands(const Device& device, bool ownPipelines) {
  Context& context = *device.context();
  std::shared_ptr<Pipelines> own;
  if (ownPipelines)
    own = std::make_shared<Pipelines>(context.device, context.adapter.properties, context.bindless.layout(),
                                      context.capabilities);
  state_ = std::make_unique<State>(device, std::move(own));
}

Commands::~Commands() { state_->context.timeline.drain(); }

void Commands::retain(std::shared_ptr<void> resource) { state_->retained.push_back(std::move(resource)); }

void Commands::use(const BufferRef& buffer, Use use) {
  retain(buffer);
  // The host reads only what has been sent, so one barrier at the end will do.
  (use == Use::HostRead ? state_->readByHost : state_->touches).emplace_back(buffer->data(), use);
}

void Commands::use(const ImageRef& image, Use use) {
  retain(image);
  state_->touches.emplace_back(image->data(), use);
}

void Commands::publish(const BufferRef& buffer) {
  retain(buffer);
  state_->lanes.publish({{buffer->data(), Use::ComputeRead}, {buffer->data(), Use::DrawRead}});
}

void Commands::publish(const ImageRef& image) {
  retain(image);
  state_->lanes.publish({{image->data(), Use::DrawRead}});
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it pairs with that for images
void Commands::discard(const BufferRef& buffer) { buffer->data().hazards.undefined = true; }

void Commands::discard(const ImageRef& image) { state_->lanes.discard(image->data()); }

void Commands::input(const ImageRef& image, Use how) {
  use(image, how);
  state_->inputs.push_back({VK_NULL_HANDLE, image->data().view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
}

void Commands::output(const ImageRef& image) {
  use(image, Use::ComputeWrite);
  state_->output = image->data().view;
}

void Commands::setAside(bool aside) { state_->wanted = aside ? Lane::Compute : Lane::Main; }

void Commands::dispatch(std::span<const Dispatch> all) {
  std::vector<Recording> steps;
  for (const Dispatch& one : all) {
    steps.push_back(
        state_->binding(state_->pipelines().compute(one.program), VK_PIPELINE_BIND_POINT_COMPUTE, one.params));
    steps.emplace_back(
        [groups = one.groups](VkCommandBuffer commands) { vkCmdDispatch(commands, groups.x, groups.y, 1); });
  }
  state_->addShader(std::move(steps));
}

void Commands::dispatch(const Program& program, ByteSpan params, const IndirectArguments& groups) {
  use(groups.buffer, Use::Indirect);
  const auto run = [groups](VkCommandBuffer commands) {
    vkCmdDispatchIndirect(commands, groups.buffer->data().handle, groups.offset);
  };
  state_->addShader(
      {state_->binding(state_->pipelines().compute(program), VK_PIPELINE_BIND_POINT_COMPUTE, params), run});
}

void Commands::draw(const RasterState& state, ByteSpan params, const Canvas& canvas, uint vertices) {
  state_->addDraw(*this, state, params, canvas,
                  [vertices](VkCommandBuffer commands) { vkCmdDraw(commands, vertices, 1, 0, 0); });
}

void Commands::draw(const RasterState& state, ByteSpan params, const Canvas& canvas,
                    const IndirectArguments& vertices) {
  use(vertices.buffer, Use::Indirect);
  state_->addDraw(*this, state, params, canvas, [vertices](VkCommandBuffer commands) {
    vkCmdDrawIndirect(commands, vertices.buffer->data().handle, vertices.offset, 1, 0);
  });
}

void Commands::fill(const BufferRef& buffer, uint word, std::size_t bytes) {
  use(buffer, Use::CopyTo);
  state_->addTransfer(
      [=](VkCommandBuffer commands) { vkCmdFillBuffer(commands, buffer->data().handle, 0, bytes, word); },
      state_->wanted);
}

void Commands::copy(const BufferRef& from, const BufferRef& to, std::size_t bytes, std::size_t source,
                    std::size_t target) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto record = [=](VkCommandBuffer commands) {
    const VkBufferCopy region{source, target, bytes};
    vkCmdCopyBuffer(commands, from->data().handle, to->data().handle, 1, &region);
  };
  state_->addTransfer(record, state_->wanted);
}

void Commands::copy(const ImageRef& from, const BufferRef& to, uint level) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto record = [=](VkCommandBuffer commands) {
    const auto region = regionOf(from, level, {.size = glm::max(from->desc().size >> level, 1U)}, 0);
    vkCmdCopyImageToBuffer(commands, from->data().handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to->data().handle, 1,
                           &region);
  };
  state_->addTransfer(record, Lane::Main);
}

void Commands::copy(const BufferRef& from, const ImageRef& to, std::span<const Rect> rects, std::size_t offset) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  state_->addTransfer(copyToImage(from, to, regionsOf(to, rects, offset)), Lane::Main);
}

void Commands::copy(const ImageRef& from, const BufferRef& to, std::span<const Rect> rects, std::size_t offset) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto record = [from, to, regions = regionsOf(from, rects, offset)](VkCommandBuffer commands) {
    vkCmdCopyImageToBuffer(commands, from->data().handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to->data().handle,
                           static_cast<uint>(regions.size()), regions.data());
  };
  state_->addTransfer(record, Lane::Main);
}

void Commands::copy(const ImageRef& from, const ImageRef& to) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto record = [from, to](VkCommandBuffer commands) {
    const VkBufferImageCopy whole = regionOf(from, 0, {.size = from->desc().size}, 0);
    const VkImageCopy region{whole.imageSubresource, {}, whole.imageSubresource, {}, whole.imageExtent};
    vkCmdCopyImage(commands, from->data().handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to->data().handle,
                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
  };
  state_->addTransfer(record, Lane::Main);
}

void Commands::fillLevels(const ImageRef& image, Rect changed) {
  if (image->desc().levels == 1) return;
  use(image, Use::CopyTo);
  state_->addTransfer([=](VkCommandBuffer commands) { recordHalvings(commands, image->data(), changed); }, Lane::Main);
}

void Commands::upload(const BufferRef& to, std::span<const Patch> patches) {
  std::vector<Patch> piece;
  std::size_t pieceBytes = 0;
  const auto copyPiece = [&] {
    if (piece.empty()) return;
    std::size_t offset = state_->reserveStaging(pieceBytes);
    std::vector<VkBufferCopy> regions;
    for (const Patch& patch : std::exchange(piece, {})) {
      std::memcpy(&state_->staging->mapped()[offset], patch.bytes.data(), patch.bytes.size());
      regions.push_back({offset, patch.offset, patch.bytes.size()});
      offset += patch.bytes.size();
    }
    use(to, Use::CopyTo);
    auto record = [from = state_->staging, to, regions = std::move(regions)](VkCommandBuffer commands) {
      vkCmdCopyBuffer(commands, from->data().handle, to->data().handle, static_cast<uint>(regions.size()),
                      regions.data());
    };
    state_->addTransfer(std::move(record), state_->laneOfUpload(to->data().hazards, std::exchange(pieceBytes, 0)));
  };
  for (Patch patch : patches) {
    while (!patch.bytes.empty()) {
      if (pieceBytes == largestPiece) copyPiece();
      const std::size_t size = std::min(patch.bytes.size(), largestPiece - pieceBytes);
      piece.push_back({patch.offset, patch.bytes.first(size)});
      pieceBytes += size;
      patch = {patch.offset + size, patch.bytes.subspan(size)};
    }
  }
  copyPiece();
}

void Commands::upload(const BufferRef& to, ByteSpan bytes) {
  const Patch whole{0, bytes};
  upload(to, {&whole, 1});
}

void Commands::upload(const ImageRef& to, uint level, ByteSpan texels) {
  const uvec2 size = glm::max(to->desc().size >> level, 1U);
  const uint block = blockSideOf(to->desc().format);
  const std::size_t bytesInARowOfBlocks =
      std::size_t{roundUp(size.x, block)} * block * bitsPerTexel(to->desc().format) / 8;
  for (uint row = 0; row < size.y;) {
    const auto rows =
        static_cast<uint>(std::min<std::size_t>(size.y - row, largestPiece / bytesInARowOfBlocks * block));
    const ByteSpan piece =
        texels.subspan(row / block * bytesInARowOfBlocks, divideUp(rows, block) * bytesInARowOfBlocks);
    const std::size_t offset = state_->reserveStaging(piece.size());
    std::memcpy(&state_->staging->mapped()[offset], piece.data(), piece.size());
    use(to, Use::CopyTo);
    state_->addTransfer(copyToImage(state_->staging, to, {regionOf(to, level, {{0, row}, {size.x, rows}}, offset)}),
                        state_->laneOfUpload(to->data().hazards, piece.size()));
    row += rows;
  }
}

void Commands::label(const std::string& name) { state_->label = name; }

Ticket Commands::send() { return state_->send(); }

void Commands::wait(Ticket ticket) {
  state_->device.wait(ticket);
  state_->reclaim();
}

void* Commands::handle() {
  if (!state_->touches.empty()) state_->add({}, Lane::Main);
  return state_->lanes.mainBuffer();
}

Lanes& Commands::lanes() { return state_->lanes; }

void Commands::abandon() {
  state_->context.timeline.drain();
  state_ = std::make_unique<State>(state_->device, state_->ownPipelines);
}

}  // namespace kerare::gpu
