#pragma once

// Private to src/gpu.

#include <algorithm>
#include <atomic>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "gpu/open_device.hpp"

// As in vk_mem_alloc.h, which is long.
VK_DEFINE_HANDLE(VmaAllocator)
VK_DEFINE_HANDLE(VmaAllocation)
VK_DEFINE_HANDLE(VmaPool)

namespace kerare::gpu {

/// Places buffers and images with the Vulkan Memory Allocator, within the budget that the device gives each heap.
/// Any thread may call.
class Allocator {
 public:
  /// A block of `Memory::Pool`. Each is a pool to VMA, which cannot close or free one block among several.
  struct PoolBlock {
    VmaPool pool;
    uint type;
    VkDeviceSize size, used = 0;
    bool draining = false;  // takes nothing new
  };

  struct Allocation {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    VkDeviceSize offset = 0, size = 0;
    VmaAllocation handle = nullptr;
    PoolBlock* block = nullptr;
    void* mapped = nullptr;
  };

  /// What each of the device's memories was imported from.
  using HostPages = std::map<VkDeviceMemory, std::shared_ptr<void>>;

  /// Where the device imports host pages, all memory but the pool's is huge pages of the process.
  explicit Allocator(const OpenDevice& device);
  Allocator(const Allocator&) = delete;
  Allocator& operator=(const Allocator&) = delete;
  ~Allocator();

  /// From the best type of memory, or nothing if its heap's budget is spent. If the caller `insists`, from the best
  /// that has room, which for a discrete GPU may be the host's, or else an `Error`.
  std::optional<Allocation> allocate(const VkMemoryRequirements& needs, Memory memory, bool insists);
  void release(const Allocation& allocation);
  /// What buffers and images must declare, to be bound to this memory.
  [[nodiscard]] VkExternalMemoryHandleTypeFlags handleTypes() const {
    return device_.importsHostPages ? VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT : 0;
  }
  [[nodiscard]] std::size_t usedBytes() const { return used_; }

  /// The pool's blocks are small beside its budget, so that little of that is lost in them.
  void sizePool(std::size_t budget) { poolBlock_ = std::clamp<VkDeviceSize>(budget / 64, 64 << 10, 64 << 20); }
  /// With their gaps.
  [[nodiscard]] std::size_t poolBytes() const { return poolBytes_; }
  /// If the pool has many gaps, closes its emptiest block to all that is new, and returns true.
  bool drainPoolBlock();

 private:
  struct Budget {
    VkDeviceSize total = 0, left = 0;
  };

  [[nodiscard]] Budget budgetOf(uint type) const;
  std::optional<Allocation> place(const VkMemoryRequirements& needs, Memory memory, PoolBlock* block = nullptr);
  std::optional<Allocation> allocateIn(uint type, VkMemoryRequirements needs, Memory memory);
  void dropIfEmpty(const PoolBlock& block);

  const OpenDevice& device_;
  VmaAllocator vma_ = nullptr;
  HostPages pages_;
  std::atomic<std::size_t> used_ = 0, poolBytes_ = 0;
  std::atomic<VkDeviceSize> poolBlock_ = 64 << 10;
  std::mutex mutex_;
  std::list<PoolBlock> pool_;
};

}  // namespace kerare::gpu
