#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "kerare/vulkan.hpp"

namespace kerare::test {

/// Plain Vulkan on a renderer's device, as an application would write it. What it makes goes with it.
class OwnVulkan {
 public:
  explicit OwnVulkan(Renderer& renderer) : vulkan_(vulkanDevice(renderer)) {}
  OwnVulkan(const OwnVulkan&) = delete;
  OwnVulkan& operator=(const OwnVulkan&) = delete;
  ~OwnVulkan();

  /// An attachment of four bytes a texel.
  VulkanImage image(VkFormat format, VkExtent2D extent, VkImageLayout layout);
  std::vector<std::uint8_t> download(const VulkanImage& image);

  VkSemaphore timeline();
  void signal(VkSemaphore semaphore, std::uint64_t value) const;
  [[nodiscard]] bool reaches(VkSemaphore semaphore, std::uint64_t value, double seconds) const;
  /// Nothing that is submitted later runs before the semaphore has this value.
  void holdQueueUntil(VkSemaphore semaphore, std::uint64_t value) const;

 private:
  VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags);

  VulkanDevice vulkan_;
  std::vector<std::function<void()>> undo_;
};

}  // namespace kerare::test
