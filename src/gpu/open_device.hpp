#pragma once

// Private to src/gpu.

#include "gpu/instance.hpp"

namespace kerare::gpu {

struct DeviceQueue {
  VkQueue handle = VK_NULL_HANDLE;
  uint family = 0;
};

/// An application's own objects.
struct Adopted {
  VkInstance instance = VK_NULL_HANDLE;
  VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;
  VkDevice device = VK_NULL_HANDLE;
  DeviceQueue queue;
  VulkanFeatures enabled;
};

/// A Vulkan device, with what it can do and its queues.
struct OpenDevice {
  explicit OpenDevice(const DeviceOptions& options);

  Adapter adapter;
  Capabilities capabilities;
  bool importsHostPages = false;  ///< VK_EXT_external_memory_host is enabled
  bool tellsBudget = false;       ///< VK_EXT_memory_budget can be asked
  bool hasSwapchains = false;     ///< VK_KHR_swapchain is enabled
  VkDeviceSize largestAllocation = 0;
  Cleanup cleanup;
  VkDevice device = VK_NULL_HANDLE;
  DeviceQueue mainQueue;
  DeviceQueue computeQueue, transferQueue;  ///< without a handle where there is none; either may be the main one
};

}  // namespace kerare::gpu
