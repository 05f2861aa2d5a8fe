#pragma once

// A part of vulkan.hpp: the device that a renderer and an application share.

#include <vulkan/vulkan.h>

#include "kerare/renderer.hpp"
#include "kerare/vulkan_features.hpp"

namespace kerare {

/// The Vulkan 1.3 objects that a renderer draws with. Use the queue only while no call of the renderer's is running.
struct VulkanDevice {
  VkInstance instance = VK_NULL_HANDLE;
  VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;
  VkDevice device = VK_NULL_HANDLE;
  VkQueue queue = VK_NULL_HANDLE;
  std::uint32_t queueFamily = 0;
};

/// Unless the renderer adopted them, they live as long as it does.
KERARE_API VulkanDevice vulkanDevice(Renderer& renderer);

/// A renderer on the application's own objects, which must outlive it. The instance is of Vulkan 1.3 or later, and the
/// queue does graphics and compute. It uses no other queue, and nothing that is not in `enabled`.
/// Of the options, `device` and `canPresent` are ignored, and `validate` needs an instance with the validation layer
/// and VK_EXT_debug_utils.
KERARE_API Renderer adoptVulkanDevice(const VulkanDevice& device, const VulkanFeatures& enabled,
                                      const RendererOptions& options = {});

}  // namespace kerare
