#include "gpu/lanes.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace kerare::gpu {
namespace {

bool changesWhatIsPublished(const Touch& touch) { return touch.hazards->published && touch.modifies(); }

}  // namespace

Lanes::~Lanes() {
  if (recording_) {
    // No submission of the main lane stands for what the others were given.
    context_.timeline.drain();
    context_.timeline.endRecording(*recording_);
  }
  context_.timeline.retire([cleanup = std::move(cleanup_)] {});
}

Lane Lanes::choose(const Command& command, Lane wanted) const {
  if (!context_.timeline.has(wanted) || std::ranges::any_of(command.touches, changesWhatIsPublished)) return Lane::Main;
  const bool fits = std::ranges::all_of(command.touches, [&](const Touch& touch) {
    if (wanted != Lane::Transfer) return touch.image == nullptr;
    // That lane takes only what is new, and so never waits for another.
    return (touch.image == nullptr || !touch.image->desc.renderable) &&
           (!touch.hazards->submission || touch.hazards->lane == Lane::Transfer);
  });
  return fits ? wanted : Lane::Main;
}

void Lanes::add(Command command, Lane wanted) {
  if (command.kind == Command::Kind::Shader) publishNow();
  mergeTouches(command.touches);
  const Lane lane = choose(command, wanted);
  for (const Touch& touch : command.touches) {
    if (std::exchange(touch.hazards->undefined, false) && context_.soils) soil(touch, lane);
  }
  place(std::move(command), lane);
}

void Lanes::place(Command command, Lane lane) {
  // Shaders read what is published without saying so.
  if (lane == Lane::Compute && command.kind == Command::Kind::Shader) dependOn(lane, Lane::Main, latestPublishing_);
  if (std::ranges::any_of(command.touches, changesWhatIsPublished))
    dependOn(lane, Lane::Compute, latest_[Lane::Compute]);
  for (const Touch& touch : command.touches) {
    if (touch.hazards->lane == lane || !touch.hazards->submission) continue;
    dependOn(lane, touch.hazards->lane, touch.hazards->submission);
    waitForAllBefore(*touch.hazards, 0);
  }
  Open& current = open(lane);
  for (const Touch& touch : command.touches) {
    touch.hazards->lane = lane;
    touch.hazards->submission = current.ticket;
  }
  current.stream.add(std::move(command));
}

void Lanes::soil(const Touch& touch, Lane lane) {
  Touch fill = touch;
  fill.stages = VK_PIPELINE_STAGE_2_TRANSFER_BIT;
  fill.access = VK_ACCESS_2_TRANSFER_WRITE_BIT;
  if (const BufferData* buffer = touch.buffer) {
    const auto record = [buffer](VkCommandBuffer commands) {
      vkCmdFillBuffer(commands, buffer->handle, 0, VK_WHOLE_SIZE, ~0U);
    };
    if (buffer->memory != Memory::Upload) place({.touches = {fill}, .record = record}, lane);
    return;
  }
  const ImageData* image = touch.image;
  // Neither can be cleared.
  if (lane == Lane::Transfer || blockSideOf(image->desc.format) > 1) return;
  fill.layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  const auto record = [image, layout = fill.layout](VkCommandBuffer commands) {
    constexpr float nan = std::numeric_limits<float>::quiet_NaN();
    const VkImageSubresourceRange all{image->aspects, 0, image->desc.levels, 0, 1};
    const VkClearColorValue color{{nan, nan, nan, nan}};
    const VkClearDepthStencilValue nearest{1, 0};
    image->desc.format == Format::Depth32
        ? vkCmdClearDepthStencilImage(commands, image->handle, layout, &nearest, 1, &all)
        : vkCmdClearColorImage(commands, image->handle, layout, &color, 1, &all);
  };
  place({.touches = {fill}, .record = record}, lane);
}

void Lanes::publish(std::vector<Touch> reads) {
  open(Lane::Main);
  toPublish_.insert(toPublish_.end(), reads.begin(), reads.end());
}

void Lanes::publishNow() {
  if (toPublish_.empty()) return;
  const std::vector<Touch> touches = std::exchange(toPublish_, {});
  add({.touches = touches}, Lane::Main);
  for (const Touch& touch : touches) touch.hazards->published = true;
  latestPublishing_ = latest_[Lane::Main];
}

void Lanes::discard(ImageData& image) {
  image.hazards.undefined = true;
  if (!image.aliased) return;
  open(Lane::Main).stream.closeGroupIfItOverlaps(image);
  waitForAllBefore(image.hazards, VK_ACCESS_2_MEMORY_WRITE_BIT);
  image.hazards.layout = VK_IMAGE_LAYOUT_UNDEFINED;
}

VkCommandBuffer Lanes::mainBuffer() {
  publishNow();
  return open(Lane::Main).stream.closeGroup();
}

void Lanes::dependOn(Lane lane, Lane other, const FutureTicket& submission) {
  if (lane == other || !submission) return;
  const bool isOpen = open_[other] && open_[other]->ticket == submission;
  // Uploads gather until someone is submitted who needs them.
  if (isOpen && other != Lane::Transfer) submit(other);
  if (!isOpen && *submission <= waited_[lane][other]) return;
  if (other == Lane::Main && *submission <= context_.timeline.completed()) return;
  // What the lane holds so far need not wait, and runs beside the other.
  if (other != Lane::Transfer && open_[lane] && open_[lane]->stream.runsShaders()) submit(lane);
  FutureTicket& after = open(lane).after[other];
  if (!after || *submission == 0 || (*after != 0 && *submission > *after)) after = submission;
  waited_[lane][other] = std::max(waited_[lane][other], *submission);
}

Lanes::Open& Lanes::open(Lane lane) {
  if (!recording_) recording_ = context_.timeline.beginRecording();
  std::optional<Open>& current = open_[lane];
  if (!current) latest_[lane] = current.emplace(Open{Stream(*context_.adapter.instance, takeBuffer(lane))}).ticket;
  return *current;
}

VkCommandBuffer Lanes::takeBuffer(Lane lane) {
  for (Pool& pool : pools_) {
    if (pool.lane != lane || !pool.busyUntil || *pool.busyUntil > context_.timeline.completed()) continue;
    check(vkResetCommandPool(context_.device, pool.handle, 0), "record commands");
    pool.busyUntil.reset();
    return pool.buffer;
  }
  VkCommandPool handle = cleanup_->create(
      context_.device, vkCreateCommandPool, vkDestroyCommandPool,
      {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, context_.timeline.family(lane)}, "make a command pool");
  const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, handle,
                                         VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
  VkCommandBuffer buffer = VK_NULL_HANDLE;
  check(vkAllocateCommandBuffers(context_.device, &info, &buffer), "make a command buffer");
  pools_.push_back({lane, handle, buffer});
  return buffer;
}

void Lanes::submit(Lane lane, std::vector<VkSemaphoreSubmitInfo> signals) {
  Open& current = open(lane);
  if (const FutureTicket& uploads = current.after[Lane::Transfer]; uploads && *uploads == 0) submit(Lane::Transfer);
  Timeline::Submission submission{current.stream.end(), {}, current.waits, std::move(signals)};
  for (const Lane other : allLanes) {
    submission.after[other] = current.after[other] ? *current.after[other] : 0;
    waited_[lane][other] = std::max(waited_[lane][other], submission.after[other]);
  }
  *current.ticket = context_.timeline.submit(lane, std::move(submission));
  open_[lane].reset();
}

Ticket Lanes::send() {
  if (!recording_ && signals_.empty()) return sent_;
  publishNow();
  for (const Lane other : {Lane::Compute, Lane::Transfer}) dependOn(Lane::Main, other, latest_[other]);
  submit(Lane::Main, std::exchange(signals_, {}));
  sent_ = *latest_[Lane::Main];
  for (Pool& pool : pools_) pool.busyUntil = pool.busyUntil.value_or(sent_);
  context_.timeline.endRecording(std::exchange(recording_, {}).value_or(0));
  return sent_;
}

}  // namespace kerare::gpu
