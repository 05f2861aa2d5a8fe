#pragma once

// Private to src/gpu.

#include <list>

#include "core/range_allocator.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// Carves buffers and images out of large blocks, because drivers allow few allocations and make them slowly.
class Allocator {
 public:
  struct Block {
    VkDeviceMemory memory;
    uint type;
    bool forImages;  // kept apart from buffers, so that bufferImageGranularity never matters
    std::uint8_t* mapped;
    RangeAllocator ranges;
  };

  struct Allocation {
    Block* block = nullptr;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;
  };

  Allocator(VkPhysicalDevice physical, VkDevice device);
  Allocator(const Allocator&) = delete;
  Allocator& operator=(const Allocator&) = delete;
  ~Allocator();

  Allocation allocate(const VkMemoryRequirements& needs, Memory memory, bool forImage);
  void release(const Allocation& allocation);
  [[nodiscard]] std::size_t usedBytes() const { return used_; }

 private:
  [[nodiscard]] uint chooseType(uint allowed, Memory memory) const;
  Block& addBlock(VkDeviceSize size, uint type, bool forImages);

  VkDevice device_;
  VkPhysicalDeviceMemoryProperties properties_{};
  VkDeviceSize largest_ = 0;
  std::list<Block> blocks_;
  std::size_t used_ = 0;
};

}  // namespace kerare::gpu
