#include "gpu/barriers.hpp"

#include <algorithm>

namespace kerare::gpu {
namespace {

constexpr VkAccessFlags2 writes = VK_ACCESS_2_SHADER_WRITE_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT |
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

void BarrierBatch::add(BufferData& buffer, Use use) { add(buffer.hazards, nullptr, use); }

void BarrierBatch::add(ImageData& image, Use use) { add(image.hazards, &image, use); }

void BarrierBatch::add(Hazards& hazards, const ImageData* image, Use use) {
  const Scope scope = scopeOf(use);
  // A command uses few resources, and a long batch (of new textures) repeats only its latest ones.
  const auto first = entries_.end() - std::min<std::ptrdiff_t>(std::ssize(entries_), 64);
  const auto known = std::find_if(first, entries_.end(), [&](const Entry& entry) { return entry.hazards == &hazards; });
  if (known == entries_.end()) {
    entries_.push_back({&hazards, image, scope.stages, scope.access, image != nullptr ? scope.layout : hazards.layout});
    return;
  }
  known->stages |= scope.stages;
  known->access |= scope.access;
  if (image != nullptr) known->layout = scope.layout;
}

void BarrierBatch::flush(VkCommandBuffer commands) {
  auto memory = make<VkMemoryBarrier2>(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
  std::vector<VkImageMemoryBarrier2> transitions;
  for (const Entry& entry : entries_) {
    Hazards& before = *entry.hazards;
    const bool transition = entry.layout != before.layout;
    const bool modifies = transition || (entry.access & writes) != 0;
    if (!modifies && (entry.stages & ~before.readStages) == 0) continue;

    const VkPipelineStageFlags2 waitFor = before.writeStages | (modifies ? before.readStages : 0);
    if (transition) {
      const ImageDesc& desc = entry.image->desc;
      transitions.push_back({VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2, nullptr, waitFor, before.writeAccess,
                             entry.stages, entry.access, before.layout, entry.layout, VK_QUEUE_FAMILY_IGNORED,
                             VK_QUEUE_FAMILY_IGNORED, entry.image->handle,
                             VkImageSubresourceRange{aspectOf(desc.format), 0, desc.levels, 0, 1}});
    } else if (waitFor != 0) {
      memory.srcStageMask |= waitFor;
      memory.srcAccessMask |= before.writeAccess;
      memory.dstStageMask |= entry.stages;
      memory.dstAccessMask |= entry.access;
    }
    if (modifies) {
      const VkAccessFlags2 written = entry.access & writes;
      before = {entry.stages, written, written != 0 ? 0 : entry.stages, entry.layout};
    } else {
      before.readStages |= entry.stages;
    }
  }
  clear();

  auto dependency = make<VkDependencyInfo>(VK_STRUCTURE_TYPE_DEPENDENCY_INFO);
  dependency.memoryBarrierCount = memory.dstStageMask != 0 ? 1 : 0;
  dependency.pMemoryBarriers = &memory;
  dependency.imageMemoryBarrierCount = static_cast<uint>(transitions.size());
  dependency.pImageMemoryBarriers = transitions.data();
  if (dependency.memoryBarrierCount + transitions.size() > 0) vkCmdPipelineBarrier2(commands, &dependency);
}

void BarrierBatch::clear() { entries_.clear(); }

}  // namespace kerare::gpu
