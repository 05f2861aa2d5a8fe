#pragma once

// For src/gpu and the interop API alone.

#include <functional>
#include <optional>

#include "gpu/commands.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {

/// A window's surface and its images, which are made again whenever it changes.
class Swapchain {
 public:
  Swapchain(const Device& device, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  /// Shows an image that holds sRGB in an Rgba8. Returns false if the window has no area.
  bool present(const ImageRef& picture);

 private:
  void fit(uvec2 wanted);
  void drop();

  std::shared_ptr<Context> context_;
  Cleanup cleanup_;
  Commands commands_;
  VkSurfaceKHR surface_;
  VkSurfaceFormatKHR format_{};
  VkFence acquired_ = VK_NULL_HANDLE;
  VkSwapchainKHR handle_ = VK_NULL_HANDLE;
  uvec2 size_{0};
  std::vector<ImageRef> images_;
};

}  // namespace kerare::gpu
