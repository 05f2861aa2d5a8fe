#include "gpu/memory.hpp"

#include <vk_mem_alloc.h>

#include <array>

#include "core/error.hpp"
#include "platform/memory.hpp"
#include "platform/pages.hpp"

namespace kerare::gpu {
namespace {

/// The terms on which VMA gets memory from the driver, since its function table has no room for an argument of ours.
thread_local struct {
  Allocator::HostPages* pages = nullptr;
  bool imports = false;
  VkDeviceSize left = 0;  // of the budget, which VMA alone would overstep
  VkResult failure = VK_SUCCESS;
  VkDeviceSize missingPages = 0;
} growth;

VKAPI_ATTR VkResult VKAPI_CALL growMemory(VkDevice device, const VkMemoryAllocateInfo* wanted,
                                          const VkAllocationCallbacks* host, VkDeviceMemory* memory) {
  VkMemoryAllocateInfo info = *wanted;
  if (growth.imports) info.allocationSize = roundUp<VkDeviceSize>(info.allocationSize, hugePageBytes);
  // VMA then asks for a smaller block.
  if (info.allocationSize > growth.left || growth.failure != VK_SUCCESS) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
  const std::shared_ptr<void> pages = growth.imports ? mapHugePages(info.allocationSize) : nullptr;
  growth.missingPages = growth.imports && !pages ? info.allocationSize : 0;
  if (growth.missingPages > 0) return VK_ERROR_OUT_OF_HOST_MEMORY;
  const VkImportMemoryHostPointerInfoEXT imported{VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, info.pNext,
                                                  VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT, pages.get()};
  if (pages) info.pNext = &imported;
  growth.failure = vkAllocateMemory(device, &info, host, memory);
  if (pages && growth.failure == VK_SUCCESS) growth.pages->emplace(*memory, pages);
  return growth.failure;
}

VKAPI_ATTR void VKAPI_CALL freeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* host) {
  vkFreeMemory(device, memory, host);
  growth.pages->erase(memory);
}

std::optional<uint> bestTypeOf(VmaAllocator vma, uint types, Memory memory) {
  VmaAllocationCreateInfo wish{};
  if (isMapped(memory)) wish.requiredFlags = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  if (!isMapped(memory)) wish.preferredFlags = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  if (memory == Memory::Readback) wish.preferredFlags = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
  uint type = 0;
  return vmaFindMemoryTypeIndex(vma, types, &wish, &type) == VK_SUCCESS ? std::optional(type) : std::nullopt;
}

}  // namespace

Allocator::Allocator(const OpenDevice& device) : device_(device) {
  VmaVulkanFunctions functions{};
  functions.vkAllocateMemory = growMemory;
  functions.vkFreeMemory = freeMemory;
  VmaAllocatorCreateInfo info{};
  info.flags = VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT | VMA_ALLOCATOR_CREATE_EXTERNALLY_SYNCHRONIZED_BIT;
  if (device.tellsBudget) info.flags |= VMA_ALLOCATOR_CREATE_EXT_MEMORY_BUDGET_BIT;
  info.physicalDevice = device.adapter.handle;
  info.device = device.device;
  info.preferredLargeHeapBlockSize = VkDeviceSize{32} << 20;
  info.pVulkanFunctions = &functions;
  info.instance = device.adapter.instance->handle();
  info.vulkanApiVersion = VK_API_VERSION_1_3;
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

std::optional<Allocator::Allocation> Allocator::place(const VkMemoryRequirements& needs, uint type, PoolBlock* block,
                                                      bool grows) {
  VmaAllocationCreateInfo wish{};
  if (!grows) wish.flags = VMA_ALLOCATION_CREATE_NEVER_ALLOCATE_BIT;
  wish.memoryTypeBits = 1U << type;
  wish.pool = block != nullptr ? block->pool : nullptr;
  growth = {&pages_, device_.importsHostPages && block == nullptr, grows ? budgetOf(type).left : 0};
  VmaAllocation handle = nullptr;
  VmaAllocationInfo info{};
  if (vmaAllocateMemory(vma_, &needs, &wish, &handle, &info) != VK_SUCCESS) return std::nullopt;
  used_ += needs.size;
  if (block != nullptr) block->used += needs.size;
  return Allocation{info.deviceMemory, info.offset, needs.size, handle, block};
}

std::optional<Allocator::Allocation> Allocator::placeInPool(const VkMemoryRequirements& needs, uint type) {
  // What would leave a large gap has a block to itself.
  const bool alone = needs.size > poolBlock_ / 8;
  for (PoolBlock& block : pool_) {
    if (alone || block.type != type || block.draining || block.used + needs.size > block.size) continue;
    if (const auto allocation = place(needs, type, &block, false)) return allocation;
  }
  VmaPoolCreateInfo info{};
  info.memoryTypeIndex = type;
  // VMA rounds a size up to a granularity of at most 256.
  info.blockSize = roundUp<VkDeviceSize>(
      std::max(needs.size, alone ? 0 : std::min(poolBlock_.load(), budgetOf(type).left / 8)), 256);
  VmaPool pool = nullptr;
  check(vmaCreatePool(vma_, &info, &pool), "allocate memory");
  const auto allocation = place(needs, type, &pool_.emplace_back(PoolBlock{pool, type, info.blockSize}), true);
  dropIfEmpty(pool_.back());
  return allocation;
}

std::optional<Allocator::Allocation> Allocator::allocate(VkMemoryRequirements needs, Memory memory, bool insists) {
  if (const VkDeviceSize largest = device_.largestAllocation; needs.size > largest) {
    fail(Error::Kind::Device, "cannot allocate {} MiB at once: the device allows {} MiB", needs.size >> 20,
         largest >> 20);
  }
  needs.alignment = std::max<VkDeviceSize>(needs.alignment, 64);
  const std::lock_guard lock(mutex_);
  const std::optional<uint> best = bestTypeOf(vma_, needs.memoryTypeBits, memory);
  if (!best) fail(Error::Kind::Device, "the device has no memory of the kind needed");
  for (auto type = best; type; type = bestTypeOf(vma_, needs.memoryTypeBits &= ~(1U << *type), memory)) {
    auto allocation = memory == Memory::Pool ? placeInPool(needs, *type) : place(needs, *type, nullptr, false);
    if (!allocation && memory != Memory::Pool) allocation = place(needs, *type, nullptr, true);
    check(growth.failure, "allocate memory");
    if (growth.missingPages > 0) {
      const MemoryLeft left = memoryLeft();
      fail(Error::Kind::Device, "out of memory: {} MiB more are needed, and {} MiB are left {}",
           growth.missingPages >> 20, left.bytes >> 20, left.limit);
    }
    if (allocation || !insists) return allocation;
  }
  const Budget budget = budgetOf(*best);
  fail(Error::Kind::Device,
       "out of memory: {} MiB more are needed, and {} MiB are left of the device's budget of {} MiB",
       divideUp(needs.size, VkDeviceSize{1} << 20), budget.left >> 20, budget.total >> 20);
}

std::uint8_t* Allocator::map(const Allocation& allocation) {
  const std::lock_guard lock(mutex_);
  void* bytes = nullptr;
  check(vmaMapMemory(vma_, allocation.handle, &bytes), "map memory");
  return static_cast<std::uint8_t*>(bytes);
}

void Allocator::unmap(const Allocation& allocation) {
  const std::lock_guard lock(mutex_);
  vmaUnmapMemory(vma_, allocation.handle);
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
  pool_.remove_if([](const PoolBlock& other) { return other.used == 0; });
}

std::size_t Allocator::poolBytes() const {
  const std::lock_guard lock(mutex_);
  std::size_t bytes = 0;
  for (const PoolBlock& block : pool_) bytes += block.size;
  return bytes;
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
