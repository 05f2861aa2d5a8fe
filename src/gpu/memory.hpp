#pragma once

// Private to src/gpu.

#include <algorithm>
#include <atomic>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "core/range_allocator.hpp"
#include "gpu/open_device.hpp"

namespace kerare::gpu {

/// Carves buffers and images out of large blocks, because drivers allow few allocations and make them slowly.
/// It keeps within the budget that the device gives each heap. Any thread may call.
class Allocator {
 public:
  struct Block {
    VkDeviceMemory memory;
    uint type;
    bool forImages;  // kept apart from buffers, so that bufferImageGranularity never matters
    std::uint8_t* mapped;
    RangeAllocator ranges;
    std::shared_ptr<void> hostPages;  // what the memory was imported from, if it was
    VkDeviceSize size;
    bool pooled;
    VkDeviceSize used = 0;
    bool draining = false;  // takes nothing new
  };

  struct Allocation {
    Block* block = nullptr;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;
  };

  /// Where the device imports host pages, blocks are huge pages of the process.
  explicit Allocator(const OpenDevice& device);
  Allocator(const Allocator&) = delete;
  Allocator& operator=(const Allocator&) = delete;
  ~Allocator();

  /// From the best type of memory, or nothing if its heap's budget is spent.
  std::optional<Allocation> allocateInBudget(const VkMemoryRequirements& needs, Memory memory, bool forImage);
  /// From the best that has room, which for a discrete GPU may be the host's.
  Allocation allocate(const VkMemoryRequirements& needs, Memory memory, bool forImage);
  void release(const Allocation& allocation);
  /// What buffers and images must declare, to be bound to this memory.
  [[nodiscard]] VkExternalMemoryHandleTypeFlags handleTypes() const {
    return importsHostPages_ ? VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT : 0;
  }
  [[nodiscard]] std::size_t usedBytes() const { return used_; }
  [[nodiscard]] VkDeviceSize largestAllocation() const { return largest_; }

  /// The pool's blocks are small beside its budget, so that little of that is lost in them.
  void sizePool(std::size_t budget) { poolBlock_ = std::clamp<VkDeviceSize>(budget / 64, 64 << 10, 64 << 20); }
  /// With their gaps.
  [[nodiscard]] std::size_t poolBytes() const;
  /// If the pool has many gaps, closes its emptiest block to all that is new, and returns true.
  bool drainPoolBlock();

 private:
  struct Budget {
    VkDeviceSize total = 0, left = 0;
  };

  /// The best first.
  [[nodiscard]] std::vector<uint> typesFor(uint allowed, Memory memory) const;
  [[nodiscard]] Budget budgetOf(uint type) const;
  std::optional<Allocation> allocateIn(uint type, const VkMemoryRequirements& needs, bool forImage, bool pooled);
  Block& addBlock(VkDeviceSize size, uint type, bool forImages, bool pooled);

  VkPhysicalDevice physical_;
  VkDevice device_;
  bool importsHostPages_, tellsBudget_;
  mutable std::mutex mutex_;
  VkPhysicalDeviceMemoryProperties properties_{};
  VkDeviceSize largest_ = 0;
  std::atomic<VkDeviceSize> poolBlock_ = 64 << 10;
  std::list<Block> blocks_;
  std::atomic<std::size_t> used_ = 0;
};

}  // namespace kerare::gpu
