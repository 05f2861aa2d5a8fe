#include "gpu/memory.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "platform/memory.hpp"
#include "platform/pages.hpp"

namespace kerare::gpu {
namespace {

constexpr VkDeviceSize blockSize = VkDeviceSize{32} << 20;

}  // namespace

Allocator::Allocator(const OpenDevice& device)
    : physical_(device.adapter.handle),
      device_(device.device),
      importsHostPages_(device.importsHostPages),
      tellsBudget_(device.tellsBudget) {
  vkGetPhysicalDeviceMemoryProperties(physical_, &properties_);
  auto v11 = make<VkPhysicalDeviceVulkan11Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
  auto all = make<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  all.pNext = &v11;
  vkGetPhysicalDeviceProperties2(physical_, &all);
  largest_ = v11.maxMemoryAllocationSize;
}

Allocator::~Allocator() {
  for (const Block& block : blocks_) vkFreeMemory(device_, block.memory, nullptr);
}

std::vector<uint> Allocator::typesFor(uint allowed, Memory memory) const {
  constexpr VkMemoryPropertyFlags host = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const VkMemoryPropertyFlags required = memory == Memory::Device || memory == Memory::Pool ? 0 : host;
  VkMemoryPropertyFlags preferred = required;
  if (required == 0) preferred |= VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  if (memory == Memory::Readback) preferred |= VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
  // Types with other properties need features of their own.
  constexpr VkMemoryPropertyFlags plain =
      host | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
  std::vector<uint> types;
  for (const VkMemoryPropertyFlags wanted : {preferred, required}) {
    for (uint type = 0; type < properties_.memoryTypeCount; ++type) {
      const VkMemoryPropertyFlags flags = properties_.memoryTypes[type].propertyFlags;
      if ((allowed >> type & 1U) != 0 && (flags & wanted) == wanted && (flags & ~plain) == 0) types.push_back(type);
    }
  }
  if (types.empty()) fail(Error::Kind::Device, "the device has no memory of the kind needed");
  return types;
}

Allocator::Budget Allocator::budgetOf(uint type) const {
  const uint heap = properties_.memoryTypes[type].heapIndex;
  VkDeviceSize total = properties_.memoryHeaps[heap].size;
  VkDeviceSize taken = 0;
  for (const Block& block : blocks_) taken += properties_.memoryTypes[block.type].heapIndex == heap ? block.size : 0;
  if (tellsBudget_) {
    auto told =
        make<VkPhysicalDeviceMemoryBudgetPropertiesEXT>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
    auto all = make<VkPhysicalDeviceMemoryProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PROPERTIES_2);
    all.pNext = &told;
    vkGetPhysicalDeviceMemoryProperties2(physical_, &all);
    total = told.heapBudget[heap];
    // A driver's count may lag.
    taken = std::max(taken, told.heapUsage[heap]);
  }
  return {total, total - std::min(taken, total)};
}

Allocator::Block& Allocator::addBlock(VkDeviceSize size, uint type, bool forImages, bool pooled) {
  auto flags = make<VkMemoryAllocateFlagsInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
  flags.flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
  auto info = make<VkMemoryAllocateInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO);
  info.pNext = forImages ? nullptr : &flags;
  info.allocationSize = size;
  info.memoryTypeIndex = type;
  std::shared_ptr<void> hostPages;
  auto import = make<VkImportMemoryHostPointerInfoEXT>(VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT);
  if (importsHostPages_ && !pooled) {
    hostPages = mapHugePages(info.allocationSize);
    if (!hostPages) {
      const MemoryLeft left = memoryLeft();
      fail(Error::Kind::Device, "out of memory: {} MiB more are needed, and {} MiB are left {}", size >> 20,
           left.bytes >> 20, left.limit);
    }
    import.pNext = std::exchange(info.pNext, &import);
    import.handleType = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;
    import.pHostPointer = hostPages.get();
  }
  VkDeviceMemory memory = VK_NULL_HANDLE;
  check(vkAllocateMemory(device_, &info, nullptr, &memory), "allocate memory");
  Block& block =
      blocks_.emplace_back(Block{memory, type, forImages, nullptr, RangeAllocator(size), hostPages, size, pooled});
  if (!forImages && (properties_.memoryTypes[type].propertyFlags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0) {
    const VkResult result = vkMapMemory(device_, memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&block.mapped));
    if (result != VK_SUCCESS) {
      vkFreeMemory(device_, memory, nullptr);
      blocks_.pop_back();
    }
    check(result, "map memory");
  }
  return block;
}

std::optional<Allocator::Allocation> Allocator::allocateIn(uint type, const VkMemoryRequirements& needs, bool forImage,
                                                           bool pooled) {
  if (needs.size > largest_) {
    fail(Error::Kind::Device, "cannot allocate {} MiB at once: the device allows {} MiB", needs.size >> 20,
         largest_ >> 20);
  }
  const auto take = [&](Block& block) -> std::optional<Allocation> {
    const auto offset = block.ranges.allocate(needs.size, std::max<VkDeviceSize>(needs.alignment, 64));
    if (!offset) return std::nullopt;
    used_ += needs.size;
    block.used += needs.size;
    return Allocation{&block, *offset, needs.size};
  };
  // What would leave a large gap has a block to itself.
  const bool alone = pooled && needs.size > poolBlock_ / 8;
  for (Block& block : blocks_) {
    if (alone || block.type != type || block.forImages != forImage || block.pooled != pooled || block.draining)
      continue;
    if (const auto allocation = take(block)) return allocation;
  }
  // Blocks get smaller as the budget runs out, so that little of it is lost in them.
  const VkDeviceSize left = budgetOf(type).left;
  const VkDeviceSize usual = std::min(pooled ? poolBlock_.load() : blockSize, left / 8);
  const VkDeviceSize size = alone ? needs.size : std::max(usual, needs.size);
  if ((importsHostPages_ ? roundUp(size, hugePageBytes) : size) > left) return std::nullopt;
  return take(addBlock(importsHostPages_ && !pooled ? roundUp(size, hugePageBytes) : size, type, forImage, pooled));
}

std::optional<Allocator::Allocation> Allocator::allocateInBudget(const VkMemoryRequirements& needs, Memory memory,
                                                                 bool forImage) {
  const std::lock_guard lock(mutex_);
  return allocateIn(typesFor(needs.memoryTypeBits, memory).front(), needs, forImage, memory == Memory::Pool);
}

Allocator::Allocation Allocator::allocate(const VkMemoryRequirements& needs, Memory memory, bool forImage) {
  const std::lock_guard lock(mutex_);
  const std::vector<uint> types = typesFor(needs.memoryTypeBits, memory);
  for (const uint type : types) {
    if (const auto allocation = allocateIn(type, needs, forImage, memory == Memory::Pool)) return *allocation;
  }
  const Budget budget = budgetOf(types.front());
  fail(Error::Kind::Device,
       "out of memory: {} MiB more are needed, and {} MiB are left of the device's budget of {} MiB",
       divideUp(needs.size, VkDeviceSize{1} << 20), budget.left >> 20, budget.total >> 20);
}

std::size_t Allocator::poolBytes() const {
  const std::lock_guard lock(mutex_);
  std::size_t bytes = 0;
  for (const Block& block : blocks_) bytes += block.pooled ? block.size : 0;
  return bytes;
}

bool Allocator::drainPoolBlock() {
  const std::lock_guard lock(mutex_);
  for (const bool forImages : {true, false}) {
    Block* emptiest = nullptr;
    VkDeviceSize gaps = 0;
    for (Block& block : blocks_) {
      if (!block.pooled || block.forImages != forImages) continue;
      block.draining = false;
      gaps += block.size - block.used;
      if (emptiest == nullptr || block.size - block.used > emptiest->size - emptiest->used) emptiest = &block;
    }
    if (gaps > 2 * poolBlock_ && emptiest->used < emptiest->size / 8 * 7) return emptiest->draining = true;
  }
  return false;
}

void Allocator::release(const Allocation& allocation) {
  const std::lock_guard lock(mutex_);
  used_ -= allocation.size;
  allocation.block->used -= allocation.size;
  allocation.block->ranges.release(allocation.offset, allocation.size);
  if (!allocation.block->ranges.unused()) return;
  vkFreeMemory(device_, allocation.block->memory, nullptr);
  blocks_.remove_if([&](const Block& block) { return &block == allocation.block; });
}

}  // namespace kerare::gpu
