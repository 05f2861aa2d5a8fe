#include "gpu/barriers.hpp"

#include <algorithm>
#include <atomic>

namespace kerare::gpu {
namespace {

constexpr VkAccessFlags2 anyWrite = VK_ACCESS_2_SHADER_WRITE_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT |
                                    VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_TRANSFER_WRITE_BIT;

struct Scope {
  VkPipelineStageFlags2 stages;
  VkAccessFlags2 access;
  VkImageLayout layout;
};

Scope scopeOf(Use use) {
  constexpr auto compute = VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT;
  constexpr auto draw = VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
  constexpr auto read = VK_ACCESS_2_SHADER_READ_BIT;
  constexpr auto readWrite = read | VK_ACCESS_2_SHADER_WRITE_BIT;
  switch (use) {
    case Use::ComputeRead: return {compute, read, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    case Use::ComputeWrite: return {compute, readWrite, VK_IMAGE_LAYOUT_GENERAL};
    case Use::DrawRead: return {draw, read, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    case Use::DrawWrite: return {draw, readWrite, VK_IMAGE_LAYOUT_GENERAL};
    case Use::Indirect:
      return {VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT, VK_IMAGE_LAYOUT_GENERAL};
    case Use::ColorTarget:
      return {VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
              VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
              VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    case Use::DepthTarget:
      return {VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
              VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
              VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    case Use::CopyFrom:
      return {VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    case Use::CopyTo:
      return {VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
    case Use::Present: return {VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, 0, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};
    case Use::HostRead: return {VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT, VK_IMAGE_LAYOUT_GENERAL};
  }
  return {};
}

}  // namespace

Touch::Touch(BufferData& used, Use use)
    : hazards(&used.hazards), buffer(&used), stages(scopeOf(use).stages), access(scopeOf(use).access) {}

Touch::Touch(ImageData& used, Use use)
    : hazards(&used.hazards),
      image(&used),
      stages(scopeOf(use).stages),
      access(scopeOf(use).access),
      layout(scopeOf(use).layout) {
  // One change of layout then serves all the readers in a group.
  if (use == Use::ComputeRead || use == Use::DrawRead)
    stages = scopeOf(Use::ComputeRead).stages | scopeOf(Use::DrawRead).stages;
}

bool Touch::writes() const { return (access & anyWrite) != 0; }

void mergeTouches(std::vector<Touch>& touches) {
  std::ranges::stable_sort(touches, {}, &Touch::hazards);
  std::vector<Touch> merged;
  for (const Touch& touch : touches) {
    if (merged.empty() || merged.back().hazards != touch.hazards) merged.push_back(touch);
    merged.back().stages |= touch.stages;
    merged.back().access |= touch.access;
    merged.back().layout = touch.layout;
  }
  touches = std::move(merged);
}

GroupBarrier::GroupBarrier() {
  static std::atomic<std::uint64_t> groups = 0;
  group_ = ++groups;
}

bool GroupBarrier::conflictsWith(const Touch& touch) const {
  return touch.hazards->writtenInGroup == group_ || (touch.hazards->usedInGroup == group_ && touch.modifies());
}

bool GroupBarrier::overlaps(const ImageData& image) const {
  const Allocator::Allocation& own = image.place;
  return std::ranges::any_of(aliased_, [&](const Allocator::Allocation& other) {
    return other.memory == own.memory && other.offset < own.offset + own.size && own.offset < other.offset + other.size;
  });
}

void GroupBarrier::add(const Touch& touch) {
  Hazards& before = *touch.hazards;
  if (touch.image != nullptr && touch.image->aliased) aliased_.push_back(touch.image->place);
  before.usedInGroup = group_;
  if (touch.writes()) before.writtenInGroup = group_;
  const bool modifies = touch.modifies();
  if (!modifies && (touch.stages & ~before.readStages) == 0) return;

  const VkPipelineStageFlags2 waitFor = before.writeStages | (modifies ? before.readStages : 0);
  if (touch.layout != before.layout) {
    transitions_.push_back(
        {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2, nullptr, waitFor, before.writeAccess, touch.stages, touch.access,
         before.layout, touch.layout, VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, touch.image->handle,
         VkImageSubresourceRange{touch.image->aspects, 0, touch.image->desc.levels, touch.image->layer, 1}});
  } else if (waitFor != 0) {
    memory_.srcStageMask |= waitFor;
    memory_.srcAccessMask |= before.writeAccess;
    memory_.dstStageMask |= touch.stages;
    memory_.dstAccessMask |= touch.access;
  }
  if (!modifies) {
    before.readStages |= touch.stages;
    return;
  }
  before.writeStages = touch.stages;
  before.writeAccess = touch.access & anyWrite;
  before.readStages = touch.writes() ? 0 : touch.stages;
  before.layout = touch.layout;
  before.published = false;
}

void GroupBarrier::record(VkCommandBuffer commands) const {
  recordBarriers(commands, {&memory_, memory_.dstStageMask != 0 ? 1U : 0U}, transitions_);
}

void waitForAllBefore(Hazards& hazards, VkAccessFlags2 written) {
  hazards.writeStages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
  hazards.writeAccess = written;
  hazards.readStages = 0;
}

}  // namespace kerare::gpu
