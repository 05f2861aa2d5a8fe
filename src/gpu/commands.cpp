#include "gpu/commands.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "core/error.hpp"
#include "gpu/barriers.hpp"

namespace kerare::gpu {
namespace {

constexpr uint paramsPerPage = 32;
constexpr std::size_t stagingBytes = std::size_t{16} << 20;
constexpr uint maxTimestamps = 8192;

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

}  // namespace

struct Commands::State {
  // A set for each command, rather than dynamic offsets, which make lavapipe copy the sets at every bind.
  struct ParamsBlock {
    BufferRef page;
    std::size_t offset;
    VkDescriptorSet set;
  };

  explicit State(const Device& owner);
  VkCommandBuffer ready();
  void bind(VkPipelineBindPoint point, VkPipeline pipeline, ByteSpan params);
  void addParamsPage();
  void beginDraw(Commands& commands, const RasterState& state, ByteSpan params, const Canvas& canvas);
  void run();
  std::size_t stage(ByteSpan bytes);
  [[nodiscard]] std::size_t stagingLeft() const { return stagingBytes - stagingUsed; }

  Device device;
  Context& context;
  std::vector<ParamsBlock> blocks;
  std::vector<VkDescriptorImageInfo> inputs;
  ImageRef blank;  // stands in for the inputs that a command does not have
  BufferRef staging;
  std::vector<std::shared_ptr<void>> retained;
  Cleanup cleanup;
  VkCommandPool pool = VK_NULL_HANDLE;
  VkCommandBuffer buffer = VK_NULL_HANDLE;
  VkFence fence = VK_NULL_HANDLE;
  VkQueryPool queries = VK_NULL_HANDLE;
  BarrierBatch barriers;
  std::string label;  // open in the command buffer for as long as that is being recorded
  bool recording = false;
  std::size_t paramsUsed = 0;
  std::size_t stagingUsed = 0;
  uint timestamps = 0;
};

Commands::State::State(const Device& owner) : device(owner), context(*device.context()) {
  pool = cleanup.create(context.device, vkCreateCommandPool, vkDestroyCommandPool,
                        {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, context.adapter.queueFamily},
                        "make a command pool");
  const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                         VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
  check(vkAllocateCommandBuffers(context.device, &info, &buffer), "make a command buffer");
  fence = cleanup.create(context.device, vkCreateFence, vkDestroyFence,
                         {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, 0}, "make a fence");
  queries =
      cleanup.create(context.device, vkCreateQueryPool, vkDestroyQueryPool,
                     {VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, nullptr, 0, VK_QUERY_TYPE_TIMESTAMP, maxTimestamps, 0},
                     "make a query pool");
  blank = device.createImage({.renderable = false});
  barriers.add(blank->data(), Use::ComputeRead);
  barriers.add(blank->data(), Use::DrawRead);
}

/// The command buffer, begun and past the barrier for the uses declared so far.
VkCommandBuffer Commands::State::ready() {
  if (!recording) {
    check(vkResetCommandPool(context.device, pool, 0), "record commands");
    const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                        VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, nullptr};
    check(vkBeginCommandBuffer(buffer, &info), "record commands");
    recording = true;
    if (!label.empty()) context.adapter.instance->beginLabel(buffer, label);
  }
  barriers.flush(buffer);
  return buffer;
}

void Commands::State::addParamsPage() {
  const std::array<VkDescriptorPoolSize, 2> sizes{{{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, paramsPerPage},
                                                   {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, paramsPerPage * maxInputImages}}};
  VkDescriptorPool descriptors = cleanup.create(
      context.device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
      {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, paramsPerPage, sizes.size(), sizes.data()},
      "bind parameters");
  VkDescriptorSetLayout layout = context.pipelines.paramsLayout();
  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, descriptors, 1,
                                         &layout};
  const BufferRef page = device.createBuffer(paramsPerPage * maxParamsBytes, Memory::Upload);
  for (std::size_t offset = 0; offset < page->size(); offset += maxParamsBytes) {
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(context.device, &info, &set), "bind parameters");
    const VkDescriptorBufferInfo range{page->data().handle, offset, maxParamsBytes};
    const VkWriteDescriptorSet write{
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 0, 0, 1, sizes[0].type, nullptr, &range, nullptr};
    vkUpdateDescriptorSets(context.device, 1, &write, 0, nullptr);
    blocks.push_back({page, offset, set});
  }
}

void Commands::State::bind(VkPipelineBindPoint point, VkPipeline pipeline, ByteSpan params) {
  if (paramsUsed == blocks.size()) addParamsPage();
  const ParamsBlock& block = blocks[paramsUsed++];
  std::ranges::copy(params, &block.page->mapped()[block.offset]);
  inputs.resize(maxInputImages, {VK_NULL_HANDLE, blank->data().view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
  const VkWriteDescriptorSet write{
      VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr,       block.set, 1,      0, maxInputImages,
      VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,       inputs.data(), nullptr,   nullptr};
  vkUpdateDescriptorSets(context.device, 1, &write, 0, nullptr);
  inputs.clear();
  const std::array sets{context.bindless.set(), block.set};
  vkCmdBindPipeline(ready(), point, pipeline);
  vkCmdBindDescriptorSets(buffer, point, context.pipelines.layout(), 0, sets.size(), sets.data(), 0, nullptr);
}

void Commands::State::beginDraw(Commands& commands, const RasterState& state, ByteSpan params, const Canvas& canvas) {
  std::vector<Format> formats;
  std::vector<VkRenderingAttachmentInfo> colors;
  std::optional<VkRenderingAttachmentInfo> depth;
  for (const Attachment& attachment : canvas.attachments) {
    formats.push_back(attachment.image->desc().format);
    const bool isDepth = formats.back() == Format::Depth32;
    commands.use(attachment.image, isDepth ? Use::DepthTarget : Use::ColorTarget);
    auto& info = isDepth ? depth.emplace() : colors.emplace_back();
    info = make<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
    info.imageView = attachment.image->data().view;
    info.imageLayout =
        isDepth ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    info.loadOp = loadOp(attachment.load);
    info.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
  }
  bind(VK_PIPELINE_BIND_POINT_GRAPHICS, context.pipelines.raster(state, formats), params);

  auto info = make<VkRenderingInfo>(VK_STRUCTURE_TYPE_RENDERING_INFO);
  info.renderArea = {{static_cast<int>(canvas.area.origin.x), static_cast<int>(canvas.area.origin.y)},
                     {canvas.area.size.x, canvas.area.size.y}};
  info.layerCount = 1;
  info.colorAttachmentCount = static_cast<uint>(colors.size());
  info.pColorAttachments = colors.data();
  info.pDepthAttachment = depth ? &*depth : nullptr;
  vkCmdBeginRendering(buffer, &info);
  const vec2 origin(canvas.viewport.origin);
  const vec2 size(canvas.viewport.size);
  const VkViewport viewport{origin.x, origin.y, size.x, size.y, 0, 1};
  vkCmdSetViewport(buffer, 0, 1, &viewport);
  vkCmdSetScissor(buffer, 0, 1, &info.renderArea);
}

void Commands::State::run() {
  ready();
  if (!label.empty()) context.adapter.instance->endLabel(buffer);
  check(vkEndCommandBuffer(buffer), "record commands");
  recording = false;
  auto info = make<VkSubmitInfo>(VK_STRUCTURE_TYPE_SUBMIT_INFO);
  info.commandBufferCount = 1;
  info.pCommandBuffers = &buffer;
  check(vkQueueSubmit(context.mainQueue.handle, 1, &info, fence), "draw");
  check(vkWaitForFences(context.device, 1, &fence, VK_TRUE, UINT64_MAX), "draw");
  check(vkResetFences(context.device, 1, &fence), "draw");
  paramsUsed = stagingUsed = 0;
  retained.clear();
  if (const auto messages = context.adapter.instance->takeMessages(); !messages.empty()) {
    fail(Error::Kind::Device, "Vulkan validation failed ({} messages): {}", messages.size(), messages.front());
  }
}

/// Copies bytes that fit into what is left of the staging buffer, and returns where they are.
std::size_t Commands::State::stage(ByteSpan bytes) {
  if (!staging) staging = device.createBuffer(stagingBytes, Memory::Upload);
  const std::size_t offset = stagingUsed;
  std::memcpy(&staging->mapped()[offset], bytes.data(), bytes.size());
  stagingUsed = roundUp<std::size_t>(offset + bytes.size(), 16);
  return offset;
}

Commands::Commands(const Device& device) : state_(std::make_unique<State>(device)) {}
Commands::~Commands() = default;

void Commands::retain(std::shared_ptr<void> resource) { state_->retained.push_back(std::move(resource)); }

void Commands::use(const BufferRef& buffer, Use use) {
  retain(buffer);
  state_->barriers.add(buffer->data(), use);
}

void Commands::use(const ImageRef& image, Use use) {
  retain(image);
  state_->barriers.add(image->data(), use);
}

void Commands::input(const ImageRef& image, Use how) {
  use(image, how);
  state_->inputs.push_back({VK_NULL_HANDLE, image->data().view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
}

void Commands::dispatch(const Program& program, ByteSpan params, uvec2 groups) {
  state_->bind(VK_PIPELINE_BIND_POINT_COMPUTE, state_->context.pipelines.compute(program), params);
  vkCmdDispatch(state_->buffer, groups.x, groups.y, 1);
}

void Commands::dispatch(const Program& program, ByteSpan params, const IndirectArguments& groups) {
  use(groups.buffer, Use::Indirect);
  state_->bind(VK_PIPELINE_BIND_POINT_COMPUTE, state_->context.pipelines.compute(program), params);
  vkCmdDispatchIndirect(state_->buffer, groups.buffer->data().handle, groups.offset);
}

void Commands::draw(const RasterState& state, ByteSpan params, const Canvas& canvas, uint vertices) {
  state_->beginDraw(*this, state, params, canvas);
  vkCmdDraw(state_->buffer, vertices, 1, 0, 0);
  vkCmdEndRendering(state_->buffer);
}

void Commands::draw(const RasterState& state, ByteSpan params, const Canvas& canvas,
                    const IndirectArguments& vertices) {
  use(vertices.buffer, Use::Indirect);
  state_->beginDraw(*this, state, params, canvas);
  vkCmdDrawIndirect(state_->buffer, vertices.buffer->data().handle, vertices.offset, 1, 0);
  vkCmdEndRendering(state_->buffer);
}

void Commands::fill(const BufferRef& buffer, uint word, std::size_t bytes) {
  use(buffer, Use::CopyTo);
  vkCmdFillBuffer(state_->ready(), buffer->data().handle, 0, bytes, word);
}

void Commands::copy(const BufferRef& from, const BufferRef& to, std::size_t bytes) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const VkBufferCopy region{0, 0, bytes};
  vkCmdCopyBuffer(state_->ready(), from->data().handle, to->data().handle, 1, &region);
}

void Commands::copy(const ImageRef& from, const BufferRef& to, uint level) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto region = regionOf(from, level, {.size = glm::max(from->desc().size >> level, 1U)}, 0);
  vkCmdCopyImageToBuffer(state_->ready(), from->data().handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to->data().handle,
                         1, &region);
}

void Commands::copy(const BufferRef& from, const ImageRef& to, std::span<const Rect> rects, std::size_t offset) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  std::vector<VkBufferImageCopy> regions;
  for (const Rect& rect : rects) {
    regions.push_back(regionOf(to, 0, rect, offset));
    offset += std::size_t{rect.size.x} * rect.size.y * bytesPerTexel(to->desc().format);
  }
  vkCmdCopyBufferToImage(state_->ready(), from->data().handle, to->data().handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                         static_cast<uint>(regions.size()), regions.data());
}

void Commands::stretch(const ImageRef& from, const ImageRef& to) {
  use(from, Use::CopyFrom);
  use(to, Use::CopyTo);
  const auto cornerOf = [](const ImageRef& image) {
    return VkOffset3D{static_cast<int>(image->desc().size.x), static_cast<int>(image->desc().size.y), 1};
  };
  const VkImageSubresourceLayers color{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
  const VkImageBlit region{color, {{}, cornerOf(from)}, color, {{}, cornerOf(to)}};
  vkCmdBlitImage(state_->ready(), from->data().handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to->data().handle,
                 VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region, VK_FILTER_LINEAR);
}

void Commands::upload(const BufferRef& to, std::span<const Patch> patches) {
  std::vector<VkBufferCopy> regions;
  const auto record = [&] {
    if (regions.empty()) return;
    use(to, Use::CopyTo);
    vkCmdCopyBuffer(state_->ready(), state_->staging->data().handle, to->data().handle,
                    static_cast<uint>(regions.size()), regions.data());
    regions.clear();
  };
  for (Patch patch : patches) {
    while (!patch.bytes.empty()) {
      if (state_->stagingLeft() == 0) {
        record();
        state_->run();
      }
      const std::size_t size = std::min(patch.bytes.size(), state_->stagingLeft());
      regions.push_back({state_->stage(patch.bytes.first(size)), patch.offset, size});
      patch = {patch.offset + size, patch.bytes.subspan(size)};
    }
  }
  record();
}

void Commands::upload(const BufferRef& to, ByteSpan bytes) {
  const Patch whole{0, bytes};
  upload(to, {&whole, 1});
}

void Commands::upload(const ImageRef& to, uint level, ByteSpan texels) {
  const uvec2 size = glm::max(to->desc().size >> level, 1U);
  const uint block = blockSideOf(to->desc().format);
  const std::size_t rowBytes = std::size_t{roundUp(size.x, block)} * bitsPerTexel(to->desc().format) / 8;
  for (uint row = 0; row < size.y;) {
    if (state_->stagingLeft() < rowBytes * block) state_->run();
    const auto rows =
        static_cast<uint>(std::min<std::size_t>(size.y - row, state_->stagingLeft() / rowBytes / block * block));
    const std::size_t offset = state_->stage(texels.subspan(row * rowBytes, roundUp(rows, block) * rowBytes));
    const auto region = regionOf(to, level, {{0, row}, {size.x, rows}}, offset);
    use(to, Use::CopyTo);
    vkCmdCopyBufferToImage(state_->ready(), state_->staging->data().handle, to->data().handle,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
    row += rows;
  }
}

void Commands::label(const std::string& name) {
  State& state = *state_;
  if (name == state.label) return;
  const Instance& instance = *state.context.adapter.instance;
  if (state.recording && !state.label.empty()) instance.endLabel(state.buffer);
  if (state.recording && !name.empty()) instance.beginLabel(state.buffer, name);
  state.label = name;
}

void Commands::timestamp() {
  State& state = *state_;
  if (state.timestamps == maxTimestamps || state.context.adapter.properties.limits.timestampComputeAndGraphics == 0)
    return;
  // A full barrier, so that each pass is charged for its own work and no neighbour's.
  auto all = make<VkMemoryBarrier2>(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
  all.srcStageMask = all.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
  auto dependency = make<VkDependencyInfo>(VK_STRUCTURE_TYPE_DEPENDENCY_INFO);
  dependency.memoryBarrierCount = 1;
  dependency.pMemoryBarriers = &all;
  vkCmdResetQueryPool(state.ready(), state.queries, state.timestamps, 1);
  vkCmdPipelineBarrier2(state.buffer, &dependency);
  vkCmdWriteTimestamp2(state.buffer, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, state.queries, state.timestamps++);
}

std::vector<double> Commands::submit() {
  State& state = *state_;
  std::vector<std::uint64_t> ticks(std::exchange(state.timestamps, 0));
  state.run();
  if (ticks.empty()) return {};
  check(vkGetQueryPoolResults(state.context.device, state.queries, 0, static_cast<uint>(ticks.size()), ticks.size() * 8,
                              ticks.data(), 8, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
        "read timings");
  const double millisecondsPerTick =
      static_cast<double>(state.context.adapter.properties.limits.timestampPeriod) * 1e-6;
  // A short counter can wrap within the frame.
  const std::uint64_t valid = ~std::uint64_t{0} >> (64 - std::max(state.context.adapter.timestampBits, 1U));
  std::vector<double> times(ticks.size());
  for (std::size_t i = 0; i < ticks.size(); ++i)
    times[i] = static_cast<double>((ticks[i] - ticks[0]) & valid) * millisecondsPerTick;
  return times;
}

void Commands::flush() { state_->run(); }

void* Commands::handle() { return state_->ready(); }

void Commands::abandon() { state_ = std::make_unique<State>(state_->device); }

}  // namespace kerare::gpu
