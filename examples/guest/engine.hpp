#pragma once

// What any engine has already: a window, a device and a swapchain.

#include <array>
#include <functional>
#include <kerare/vulkan.hpp>
#include <vector>

#define GLFW_INCLUDE_VULKAN
#include <GLFW/glfw3.h>

namespace guest {

void check(VkResult result);

struct Engine {
  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  GLFWwindow* window = nullptr;
  VkSurfaceKHR surface = VK_NULL_HANDLE;
  kerare::VulkanDevice vulkan;
  kerare::VulkanFeatures features;
};

inline constexpr VkFormat depthFormat = VK_FORMAT_D32_SFLOAT;

class Swapchain {
 public:
  struct Frame {
    kerare::VulkanImage color, depth;
    VkSemaphore acquired;  ///< to be waited for by the first that draws
    VkCommandBuffer commands;
  };

  explicit Swapchain(const Engine& engine);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  [[nodiscard]] VkFormat format() const { return images_.at(0).color.format; }
  /// Returns false once it no longer fits the window.
  bool drawFrame(const std::function<void(const Frame&)>& draw);

 private:
  struct Image {
    kerare::VulkanImage color;
    VkSemaphore drawn;
  };
  struct Turn {
    VkSemaphore acquired;
    VkFence done;
    VkCommandBuffer commands;
  };

  void makeDepth(VkExtent2D size);
  [[nodiscard]] VkImageView viewOf(VkImage image, VkFormat format) const;
  [[nodiscard]] VkSemaphore makeSemaphore() const;

  kerare::VulkanDevice vulkan_;
  VkSwapchainKHR handle_ = VK_NULL_HANDLE;
  std::vector<Image> images_;
  kerare::VulkanImage depth_;
  VkDeviceMemory depthMemory_ = VK_NULL_HANDLE;
  VkCommandPool pool_ = VK_NULL_HANDLE;
  std::array<Turn, 2> turns_{};  // the next one first
};

}  // namespace guest
