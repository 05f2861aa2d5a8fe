#pragma once

// Private to src/gpu.

#include <vector>

#include "gpu/context.hpp"

namespace kerare::gpu {

/// One command's use of one resource.
struct Touch {
  Touch(BufferData& used, Use use);
  Touch(ImageData& used, Use use);

  [[nodiscard]] bool writes() const;
  /// Whether it writes, or changes an image's layout.
  [[nodiscard]] bool modifies() const { return writes() || layout != hazards->layout; }

  Hazards* hazards;
  const BufferData* buffer = nullptr;
  const ImageData* image = nullptr;
  VkPipelineStageFlags2 stages = 0;
  VkAccessFlags2 access = 0;
  VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
};

/// Leaves one for each resource.
void mergeTouches(std::vector<Touch>& touches);

/// The one barrier before a group of commands that do not depend on one another.
class GroupBarrier {
 public:
  GroupBarrier();

  /// Whether a command that does this must wait for one of the group.
  [[nodiscard]] bool conflictsWith(const Touch& touch) const;
  /// Whether the group uses memory that the image lies in.
  [[nodiscard]] bool overlaps(const ImageData& image) const;
  void add(const Touch& touch);
  void record(VkCommandBuffer commands) const;

 private:
  std::uint64_t group_;
  VkMemoryBarrier2 memory_ = make<VkMemoryBarrier2>(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
  std::vector<VkImageMemoryBarrier2> transitions_;
  std::vector<Allocator::Allocation> aliased_;
};

/// Makes the next use wait for all that came before on its queue.
void waitForAllBefore(Hazards& hazards, VkAccessFlags2 written);

}  // namespace kerare::gpu
