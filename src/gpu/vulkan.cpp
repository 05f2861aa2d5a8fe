#include "gpu/vulkan.hpp"

#include "core/error.hpp"

namespace kerare::gpu {
namespace {

std::string describe(VkResult result) {
  switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY: return "out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY: return "the device is out of memory";
    case VK_ERROR_DEVICE_LOST: return "the device was lost";
    case VK_ERROR_LAYER_NOT_PRESENT: return "the validation layer is not installed";
    case VK_ERROR_FORMAT_NOT_SUPPORTED: return "the device lacks a picture format";
    case VK_ERROR_OUT_OF_POOL_MEMORY:
    case VK_ERROR_FRAGMENTATION:
    case VK_ERROR_TOO_MANY_OBJECTS: return "the device has no room for more objects";
    case VK_ERROR_MEMORY_MAP_FAILED: return "there are no addresses left to map it at";
    case VK_ERROR_SURFACE_LOST_KHR: return "the window is gone";
    case VK_ERROR_OUT_OF_DATE_KHR: return "its swapchain stays out of date";
    default: return fmt::format("Vulkan error {}", static_cast<int>(result));
  }
}

}  // namespace

void check(VkResult result, const char* doing) {
  if (result < 0) fail(Error::Kind::Device, "cannot {}: {}", doing, describe(result));
}

DeviceProperties queryProperties(VkPhysicalDevice device) {
  auto all = make<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  auto v11 = make<VkPhysicalDeviceVulkan11Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
  auto v12 = make<VkPhysicalDeviceVulkan12Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
  all.pNext = &v11;
  v11.pNext = &v12;
  vkGetPhysicalDeviceProperties2(device, &all);
  v11.pNext = nullptr;
  return {all.properties, v11, v12};
}

void recordBarriers(VkCommandBuffer commands, std::span<const VkMemoryBarrier2> memory,
                    std::span<const VkImageMemoryBarrier2> images) {
  auto dependency = make<VkDependencyInfo>(VK_STRUCTURE_TYPE_DEPENDENCY_INFO);
  dependency.memoryBarrierCount = static_cast<uint>(memory.size());
  dependency.pMemoryBarriers = memory.data();
  dependency.imageMemoryBarrierCount = static_cast<uint>(images.size());
  dependency.pImageMemoryBarriers = images.data();
  if (!memory.empty() || !images.empty()) vkCmdPipelineBarrier2(commands, &dependency);
}

}  // namespace kerare::gpu
