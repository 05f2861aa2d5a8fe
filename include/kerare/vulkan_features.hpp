#pragma once

// A part of vulkan.hpp: what an application enables on a device that a renderer is to adopt.

#include <vulkan/vulkan.h>

#include <memory>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// Features and extensions of a device, in Vulkan's own structs.
class KERARE_API VulkanFeatures {
 public:
  VkPhysicalDeviceFeatures core{};
  VkPhysicalDeviceVulkan11Features vulkan11{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES};
  VkPhysicalDeviceVulkan12Features vulkan12{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
  VkPhysicalDeviceVulkan13Features vulkan13{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
  VkPhysicalDeviceAccelerationStructureFeaturesKHR accelerationStructure{
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR};
  VkPhysicalDeviceRayQueryFeaturesKHR rayQuery{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR};
  std::vector<const char*> extensions;

  /// Makes `info` enable all this besides what it enables already, which this object then holds too. Structs of the
  /// types above that are in its chain are written to, and the rest are linked in, so keep this object where it is
  /// until the device is made. Vulkan forbids a chain to have both these and the structs that versions 1.1 to 1.3 took
  /// in.
  void addTo(VkDeviceCreateInfo& info);

 private:
  std::shared_ptr<void> portabilitySubset_;  // its type is not in Vulkan's stable headers
};

/// All that Kerare would use of this device. What it can do without may be taken out: see docs/devices.md.
/// Throws an `Error` that says what the device lacks, if Kerare cannot run on it.
KERARE_API VulkanFeatures vulkanFeatures(VkPhysicalDevice device);

}  // namespace kerare
