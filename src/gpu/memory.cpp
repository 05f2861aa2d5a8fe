#include "gpu/memory.hpp"

#include <vk_mem_alloc.h>

#include <array>

#include "core/error.hpp"
#include "platform/memory.hpp"
#include "platform/pages.hpp"

namespace kerare::gpu {
namespace {

/// The terms on which VMA gets memory from the driver, since its function table has no room for an argument of ours.
struct Growth {
  Allocator::HostPages* pages = nullptr;
  bool imports = false;
  VkDeviceSize left = 0;  // of the budget, which VMA alone would overstep
  VkDeviceSize wanted = 0;
  VkResult failure = VK_SUCCESS;
};
thread_local Growth growth;

VKAPI_ATTR VkResult VKAPI_CALL growMemory(VkDevice device, const VkMemoryAllocateInfo* wanted,
                                          const VkAllocationCallbacks* host, VkDeviceMemory* memory) {
  VkMemoryAllocateInfo info = *wanted;
  if (growth.imports) info.allocationSize = roundUp<VkDeviceSize>(info.allocationSize, hugePageBytes);
  // VMA then asks for a smaller block.
  if (info.allocationSize > growth.left || growth.failure != VK_SUCCESS) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
  growth.wanted = info.allocationSize;
  const std::shared_ptr<void> pages = growth.imports ? mapHugePages(info.allocationSize) : nullptr;
  if (growth.imports && !pages) return growth.failure = VK_ERROR_OUT_OF_HOST_MEMORY;
  const VkImportMemoryHostPointerInfoEXT imported{VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, info.pNext,
                                                  VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT, pages.get()};
  if (pages) info.pNext = &imported;
  growth.failure = vkAllocateMemory(device, &info, host, memory);
  if (pages && growth.failure == VK_SUCCESS) growth.pages->emplace(*memory, pages);
  return growth.failure;
}

VKAPI_ATTR VkResult VKAPI_CALL mapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                                         VkMemoryMapFlags flags, void** bytes) {
  if (growth.failure == VK_SUCCESS) growth.failure = vkMapMemory(device, memory, offset, size, flags, bytes);
  return growth.failure;
}

VKAPI_ATTR void VKAPI_CALL freeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* host) {
  vkFreeMemory(device, memory, host);
  growth.pages->erase(memory);
}

VmaAllocationCreateInfo wishFor(Memory memory) {
  if (memory == Memory::Device || memory == Memory::Pool)
    return {.preferredFlags = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT};
  return {.flags = VMA_ALLOCATION_CREATE_MAPPED_BIT,
          .requiredFlags = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
          .preferredFlags = memory == Memory::Readback ? VkFlags{VK_MEMORY_PROPERTY_HOST_CACHED_BIT} : 0};
}

}  // namespace

Allocator::Allocator(const OpenDevice& device) : device_(device) {
  const VmaVulkanFunctions ours{.vkAllocateMemory = growMemory, .vkFreeMemory = freeMemory, .vkMapMemory = mapMemory};
  VmaAllocatorCreateInfo info{.flags = VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT,
                              .physicalDevice = device.adapter.handle,
                              .device = device.device,
                              .preferredLargeHeapBlockSize = VkDeviceSize{32} << 20,
                              .pVulkanFunctions = &ours,
                              .instance = device.adapter.instance->handle(),
                              .vulkanApiVersion = VK_API_VERSION_1_3};
  if (device.tellsBudget) info.flags |= VMA_ALLOCATOR_CREATE_EXT_MEMORY_BUDGET_BIT;
  check(vmaCreateAllocator(&info, &vma_), "allocate memory");
}

Allocator::~Allocator() {
  growth = {&pages_};
  vmaDestroyAllocator(vma_);
}

Allocator::Budget Allocator::budgetOf(uint type) const {
  const VkPhysicalDeviceMemoryProperties* properties = nullptr;
  vmaGetMemoryProperties(vma_, &properties);
  const uint heap = properties->memoryTypes[type].heapIndex;
  std::array<VmaBudget, VK_MAX_MEMORY_HEAPS> heaps{};
  vmaSetCurrentFrameIndex(vma_, 0);  // which asks the driver anew
  vmaGetHeapBudgets(vma_, heaps.data());
  const VkDeviceSize total = device_.tellsBudget ? heaps[heap].budget : properties->memoryHeaps[heap].size;
  // A driver's count may lag.
  return {total, total - std::min(std::max(heaps[heap].usage, heaps[heap].statistics.blockBytes), total)};
}

std::optional<Allocator::Allocation> Allocator::place(const VkMemoryRequirements& needs, Memory memory,
                                                      PoolBlock* block) {
  VmaAllocationCreateInfo wish = wishFor(memory);
  wish.pool = block != nullptr ? block->pool : nullptr;
  VmaAllocation handle = nullptr;
  VmaAllocationInfo info{};
  if (vmaAllocateMemory(vma_, &needs, &wish, &handle, &info) != VK_SUCCESS) return std::nullopt;
  used_ += needs.size;
  if (block != nullptr) block->used += needs.size;
  return Allocation{info.deviceMemory, info.offset, needs.size, handle, block, info.pMappedData};
}

std::optional<Allocator::Allocation> Allocator::allocateIn(uint type, VkMemoryRequirements needs, Memory memory) {
  needs = {needs.size, std::max<VkDeviceSize>(needs.alignment, 64), 1U << type};
  const bool pooled = memory == Memory::Pool;
  // What would leave a large gap in the pool has a block to itself.
  const bool shares = pooled && needs.size <= poolBlock_ / 8;
  // Gaps are tried with no budget at all, since that is slow to ask for.
  growth = {&pages_, device_.importsHostPages && !pooled};
  if (auto allocation = pooled ? std::nullopt : place(needs, memory)) return allocation;
  for (PoolBlock& block : pool_) {
    if (!shares || block.type != type || block.draining || block.used + needs.size > block.size) continue;
    if (auto allocation = place(needs, memory, &block)) return allocation;
  }
  growth.left = budgetOf(type).left;
  if (!pooled) return place(needs, memory);

  const VkDeviceSize size = std::max(needs.size, shares ? std::min(poolBlock_.load(), growth.left / 8) : 0);
  // VMA rounds a size up to a granularity of at most 256.
  const VmaPoolCreateInfo info{.memoryTypeIndex = type, .blockSize = roundUp<VkDeviceSize>(size, 256)};
  VmaPool pool = nullptr;
  check(vmaCreatePool(vma_, &info, &pool), "allocate memory");
  poolBytes_ += info.blockSize;
  const auto allocation = place(needs, memory, &pool_.emplace_back(PoolBlock{pool, type, info.blockSize}));
  dropIfEmpty(pool_.back());
  return allocation;
}

std::optional<Allocator::Allocation> Allocator::allocate(const VkMemoryRequirements& needs, Memory memory,
                                                         bool insists) {
  if (const VkDeviceSize most = device_.largestAllocation; needs.size > most)
    fail(Error::Kind::Device, "cannot allocate {} MiB at once: the device allows {} MiB", needs.size >> 20, most >> 20);
  const std::lock_guard lock(mutex_);
  const VmaAllocationCreateInfo wish = wishFor(memory);
  std::optional<Budget> best;
  uint type = 0;
  for (uint types = needs.memoryTypeBits; vmaFindMemoryTypeIndex(vma_, types, &wish, &type) >= 0; types ^= 1U << type) {
    if (auto allocation = allocateIn(type, needs, memory)) return allocation;
    if (growth.failure == VK_ERROR_OUT_OF_HOST_MEMORY && growth.imports) {
      const MemoryLeft left = memoryLeft();
      fail(Error::Kind::Device, "out of memory: {} MiB more are needed, and {} MiB are left {}", growth.wanted >> 20,
           left.bytes >> 20, left.limit);
    }
    check(growth.failure, "allocate memory");
    if (!insists) return std::nullopt;
    if (!best) best = budgetOf(type);
  }
  if (!best) fail(Error::Kind::Device, "the device has no memory of the kind needed");
  fail(Error::Kind::Device,
       "out of memory: {} MiB more are needed, and {} MiB are left of the device's budget of {} MiB",
       divideUp(needs.size, VkDeviceSize{1} << 20), best->left >> 20, best->total >> 20);
}

void Allocator::release(const Allocation& allocation) {
  const std::lock_guard lock(mutex_);
  growth = {&pages_};
  vmaFreeMemory(vma_, allocation.handle);
  used_ -= allocation.size;
  if (allocation.block == nullptr) return;
  allocation.block->used -= allocation.size;
  dropIfEmpty(*allocation.block);
}

void Allocator::dropIfEmpty(const PoolBlock& block) {
  if (block.used > 0) return;
  vmaDestroyPool(vma_, block.pool);
  poolBytes_ -= block.size;
  pool_.remove_if([](const PoolBlock& other) { return other.used == 0; });
}

bool Allocator::drainPoolBlock() {
  const std::lock_guard lock(mutex_);
  const auto gapsOf = [](const PoolBlock& block) { return block.size - block.used; };
  VkDeviceSize gaps = 0;
  for (PoolBlock& block : pool_) {
    block.draining = false;
    gaps += gapsOf(block);
  }
  if (gaps <= 2 * poolBlock_) return false;
  PoolBlock& emptiest = *std::ranges::max_element(pool_, {}, gapsOf);
  return emptiest.draining = emptiest.used < emptiest.size / 8 * 7;
}

}  // namespace kerare::gpu
