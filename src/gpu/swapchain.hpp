#pragma once

// For src/gpu and the interop API alone.

#include <deque>
#include <functional>
#include <optional>

#include "gpu/commands.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {

/// The first of these that takes PQ with Rec. 2020 primaries in at least ten bits, and does not encode it again.
std::optional<VkSurfaceFormatKHR> findHdr10Format(const std::vector<VkSurfaceFormatKHR>& offered);

/// A window's surface and its images, which are made again whenever it changes.
class Swapchain {
 public:
  Swapchain(const Device& device, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface);
  Swapchain(const Swapchain&) = delete;
  Swapchain& operator=(const Swapchain&) = delete;
  ~Swapchain();

  [[nodiscard]] bool offersHdr10() const { return hdr10Format_.has_value(); }

  /// Lets `draw` record commands that fill the window's next image, sends them and shows that. `wanted` counts only
  /// where the window system leaves the size to the application. Returns false if the window has no area.
  bool present(uvec2 wanted, bool hdr10, Commands& commands, const std::function<void(const ImageRef&)>& draw);

 private:
  struct WindowImage {
    VkImage handle;
    VkImageView view;
    VkSemaphore drawn;
  };
  struct Turn {
    VkSemaphore acquired;
    Ticket busyUntil = 0;
  };

  void fit(uvec2 wanted, VkSurfaceFormatKHR format);
  void adoptImages();
  VkResult drawAndShow(Commands& commands, const std::function<void(const ImageRef&)>& draw);
  void drop();

  std::shared_ptr<Context> context_;
  Cleanup cleanup_;
  VkSurfaceKHR surface_;
  VkSurfaceFormatKHR srgbFormat_{};
  std::optional<VkSurfaceFormatKHR> hdr10Format_;

  // Of the present swapchain.
  std::optional<Cleanup> parts_;
  VkSwapchainKHR handle_ = VK_NULL_HANDLE;
  VkSurfaceFormatKHR format_{};
  uvec2 size_{0};
  std::vector<WindowImage> images_;
  std::deque<Turn> turns_;  // the next one first
};

}  // namespace kerare::gpu
