#pragma once

// A part of vulkan.hpp: the device that a renderer and an application share.

#include <vulkan/vulkan.h>

#include "kerare/renderer.hpp"

namespace kerare {

/// The renderer's own Vulkan 1.3 objects. They live as long as it does. Use the queue only while it is not drawing.
struct VulkanDevice {
  VkInstance instance = VK_NULL_HANDLE;
  VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;
  VkDevice device = VK_NULL_HANDLE;
  VkQueue queue = VK_NULL_HANDLE;
  std::uint32_t queueFamily = 0;
};

KERARE_API VulkanDevice vulkanDevice(Renderer& renderer);

}  // namespace kerare
