#pragma once

// For applications that have a window or Vulkan code of their own. Only this and its two parts need Vulkan's headers.

#include <vulkan/vulkan.h>

#include <array>
#include <cstdint>
#include <functional>
#include <memory>

#include "kerare/overlay.hpp"
#include "kerare/renderer.hpp"
#include "kerare/vulkan_device.hpp"

namespace kerare {

/// A finished frame that can be sampled or copied from. It holds until the view's next frame, by when the application
/// must be done with it and have left it in `layout`.
struct VulkanImage {
  VkImage image = VK_NULL_HANDLE;
  VkImageView view = VK_NULL_HANDLE;
  VkFormat format = VK_FORMAT_UNDEFINED;  ///< RGBA, as the shot asks: 8-bit UNORM, 32-bit SFLOAT or 16-bit UNORM
  VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
  VkExtent2D extent{};
  std::uint32_t layer = 0;  ///< the one that `view` shows, where the image of a target is an array
};

/// As `Renderer::frame`, but the picture stays on the device.
KERARE_API VulkanImage frameOnDevice(Renderer& renderer, const Scene& scene, const Shot& shot,
                                     const Settings& settings = {});

/// Where a frame goes in an application's own Vulkan code. What the images held is lost, and they are left in their
/// `layout`. They need only be usable as attachments, with one sample, on the renderer's queue.
struct VulkanTarget {
  struct Semaphore {
    VkSemaphore handle = VK_NULL_HANDLE;
    std::uint64_t value = 0;  ///< for a timeline semaphore
  };

  /// The frame is stretched to it. In an sRGB format, it gets the same bytes as in a UNORM one.
  VulkanImage color{};
  /// Optional. It gets the depth of what the frame shows, in mono and with no lens distortion.
  VulkanImage depth{};
  /// For that depth: the application's projection, column by column, from a space whose camera looks along -Z.
  std::array<float, 16> clipFromView{};
  Semaphore wait{};    ///< optional: the images are not touched before it, though the frame is drawn
  Semaphore signal{};  ///< optional: follows the last write
};

/// As `Renderer::startFrame`, into the application's images. It submits to the queue, after all that is there.
KERARE_API void drawInto(Renderer& renderer, const VulkanTarget& target, const Scene& scene, const Shot& shot,
                         const Settings& settings = {});

/// The same in stereo, with a target for the left and for the right eye, such as the images of OpenXR's swapchains.
/// Each eye is drawn at half of the shot's width, and its depth is its own.
KERARE_API void drawEyesInto(Renderer& renderer, const std::array<VulkanTarget, 2>& targets, const Scene& scene,
                             const Shot& shot, const Settings& settings = {});

/// Shows frames in a window that the application owns. It must go before the renderer and the window do.
class KERARE_API Presenter {
 public:
  /// `makeSurface` is, for instance, a call of glfwCreateWindowSurface. The presenter destroys the surface.
  Presenter(Renderer& renderer, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface);
  Presenter(const Presenter&) = delete;
  Presenter& operator=(const Presenter&) = delete;
  ~Presenter();

  /// Whether a shot of `PixelFormat::Hdr10` is shown as such. All else is shown as sRGB.
  [[nodiscard]] bool offersHdr10() const;

  /// Starts the next frame and has it shown when it is done, stretched if the shot's size is not the window's. It
  /// follows a window that is resized, and returns false if that has no area.
  bool present(const Scene& scene, const Shot& shot, const Settings& settings = {});
  /// The same in sRGB, with an overlay drawn over the stretched frame.
  bool present(const Scene& scene, const Shot& shot, const Settings& settings, const Overlay& overlay);
  /// Shows an overlay alone, on black. This one may be called while another thread uses the renderer, whose frames can
  /// be among the overlay's.
  bool present(const Overlay& overlay);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kerare
