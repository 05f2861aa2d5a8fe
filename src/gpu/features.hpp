#pragma once

// Private to src/gpu: what Kerare needs of a device, and what more it can use.

#include <array>
#include <string>
#include <string_view>

#include "kerare/vulkan_features.hpp"

namespace kerare::gpu {

inline constexpr std::array rayExtensions{VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME, VK_KHR_RAY_QUERY_EXTENSION_NAME,
                                          VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME};

bool hasExtension(VkPhysicalDevice device, std::string_view name);
bool hasExtension(const VulkanFeatures& features, std::string_view name);

/// The first thing without which Kerare cannot run, named for users. Empty if there is none.
std::string whatIsMissing(VkPhysicalDevice device);
std::string whatIsMissing(VulkanFeatures enabled);

/// The floor, and those optional features that the device has.
VulkanFeatures usefulFeatures(VkPhysicalDevice device);

/// Takes out the optional features that KERARE_WITHOUT lists, or with `portable` all that change a frame's paths.
void withhold(VulkanFeatures& features, bool portable);

/// Whether KERARE_WITHOUT leaves this out of its list.
bool allows(std::string_view feature);
/// Whether KERARE_FORCE lists this.
bool forces(std::string_view feature);

}  // namespace kerare::gpu
