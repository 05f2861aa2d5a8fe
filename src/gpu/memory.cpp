#include "gpu/memory.hpp"

#include <algorithm>
#include <cstring>

#include "core/error.hpp"
#include "platform/memory.hpp"
#include "platform/pages.hpp"

namespace kerare::gpu {
namespace {

constexpr VkDeviceSize blockSize = VkDeviceSize{32} << 20;

}  // namespace

Allocator::Allocator(VkPhysicalDevice physical, VkDevice device, bool importsHostPages, bool soils)
    : device_(device), importsHostPages_(importsHostPages), soils_(soils) {
  vkGetPhysicalDeviceMemoryProperties(physical, &properties_);
  auto v11 = make<VkPhysicalDeviceVulkan11Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
  auto all = make<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  all.pNext = &v11;
  vkGetPhysicalDeviceProperties2(physical, &all);
  largest_ = v11.maxMemoryAllocationSize;
}

Allocator::~Allocator() {
  for (const Block& block : blocks_) vkFreeMemory(device_, block.memory, nullptr);
}

uint Allocator::chooseType(uint allowed, Memory memory) const {
  constexpr VkMemoryPropertyFlags host = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const VkMemoryPropertyFlags required = memory == Memory::Device || memory == Memory::Pool ? 0 : host;
  VkMemoryPropertyFlags preferred = required;
  if (required == 0) preferred |= VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
  if (memory == Memory::Readback) preferred |= VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
  for (const VkMemoryPropertyFlags flags : {preferred, required}) {
    for (uint type = 0; type < properties_.memoryTypeCount; ++type) {
      if ((allowed >> type & 1U) != 0 && (properties_.memoryTypes[type].propertyFlags & flags) == flags) return type;
    }
  }
  fail(Error::Kind::Device, "the device has no memory of the kind needed");
}

Allocator::Block& Allocator::addBlock(VkDeviceSize size, uint type, bool forImages, bool pooled) {
  if (size > largest_) {
    fail(Error::Kind::Device, "cannot allocate {} MiB at once: the device allows {} MiB", size >> 20, largest_ >> 20);
  }
  auto flags = make<VkMemoryAllocateFlagsInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
  flags.flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
  auto info = make<VkMemoryAllocateInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO);
  info.pNext = forImages ? nullptr : &flags;
  info.allocationSize = size;
  info.memoryTypeIndex = type;
  std::shared_ptr<void> hostPages;
  auto import = make<VkImportMemoryHostPointerInfoEXT>(VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT);
  if (importsHostPages_ && !pooled) {
    info.allocationSize = roundUp(size, hugePageBytes);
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
    check(vkMapMemory(device_, memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&block.mapped)), "map memory");
  }
  return block;
}

Allocator::Allocation Allocator::allocate(const VkMemoryRequirements& needs, Memory memory, bool forImage) {
  const uint type = chooseType(needs.memoryTypeBits, memory);
  const auto take = [&](Block& block) -> Allocation {
    const auto offset = block.ranges.allocate(needs.size, std::max<VkDeviceSize>(needs.alignment, 64));
    if (!offset) return {};
    used_ += needs.size;
    block.used += needs.size;
    if (soils_ && block.hostPages && memory == Memory::Device)
      std::memset(static_cast<char*>(block.hostPages.get()) + *offset, 0xff, std::min(needs.size, 4 * hugePageBytes));
    return {&block, *offset, needs.size};
  };
  const bool pooled = memory == Memory::Pool;
  // What would leave a large gap has a block to itself.
  if (pooled && needs.size > poolBlock_ / 8) return take(addBlock(needs.size, type, forImage, true));
  for (Block& block : blocks_) {
    if (block.type != type || block.forImages != forImage || block.pooled != pooled || block.draining) continue;
    if (const Allocation allocation = take(block); allocation.block != nullptr) return allocation;
  }
  return take(addBlock(pooled ? poolBlock_ : std::max(blockSize, needs.size), type, forImage, pooled));
}

std::size_t Allocator::poolBytes() const {
  std::size_t bytes = 0;
  for (const Block& block : blocks_) bytes += block.pooled ? block.size : 0;
  return bytes;
}

bool Allocator::drainPoolBlock() {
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
  used_ -= allocation.size;
  allocation.block->used -= allocation.size;
  allocation.block->ranges.release(allocation.offset, allocation.size);
  if (!allocation.block->ranges.unused()) return;
  vkFreeMemory(device_, allocation.block->memory, nullptr);
  blocks_.remove_if([&](const Block& block) { return &block == allocation.block; });
}

}  // namespace kerare::gpu
