#pragma once

// Private to src/gpu.

#include <vulkan/vulkan.h>

#include <functional>
#include <span>
#include <vector>

#include "gpu/types.hpp"

namespace kerare::gpu {

/// Turns a failed result into an `Error` that says what was being done.
void check(VkResult result, const char* doing);

VkFormat toVulkan(Format format);
VkComponentMapping swizzleOf(Format format);
VkImageAspectFlags aspectOf(Format format);

struct DeviceProperties {
  VkPhysicalDeviceProperties core;
  VkPhysicalDeviceVulkan11Properties v11;
  VkPhysicalDeviceVulkan12Properties v12;
};

DeviceProperties queryProperties(VkPhysicalDevice device);

void recordBarriers(VkCommandBuffer commands, std::span<const VkMemoryBarrier2> memory,
                    std::span<const VkImageMemoryBarrier2> images = {});

/// A zeroed Vulkan struct with its type set.
template <typename Struct>
Struct make(VkStructureType type) {
  Struct value{};
  value.sType = type;
  return value;
}

/// Runs one of Vulkan's count-then-fill queries.
template <typename Item, typename Query, typename... Args>
std::vector<Item> enumerate(Query query, Args... args) {
  uint count = 0;
  query(args..., &count, nullptr);
  std::vector<Item> items(count);
  query(args..., &count, items.data());
  items.resize(count);
  return items;
}

/// Destroys what an object made, last first, also when its constructor throws halfway.
class Cleanup {
 public:
  Cleanup() = default;
  Cleanup(const Cleanup&) = delete;
  Cleanup& operator=(const Cleanup&) = delete;
  ~Cleanup() {
    for (; !steps_.empty(); steps_.pop_back()) steps_.back()();
  }

  void add(std::function<void()> step) { steps_.push_back(std::move(step)); }

  /// Makes a device's object with a vkCreate function, and remembers its vkDestroy function.
  template <typename Info, typename Handle>
  Handle create(VkDevice device, VkResult (*construct)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info, const char* doing) {
    Handle handle = VK_NULL_HANDLE;
    check(construct(device, &info, nullptr, &handle), doing);
    add([=] { destroy(device, handle, nullptr); });
    return handle;
  }

 private:
  std::vector<std::function<void()>> steps_;
};

}  // namespace kerare::gpu
