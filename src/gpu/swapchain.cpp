#include "gpu/swapchain.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace kerare::gpu {

std::optional<VkSurfaceFormatKHR> findHdr10Format(const std::vector<VkSurfaceFormatKHR>& offered) {
  const auto found = std::ranges::find_if(offered, [](const VkSurfaceFormatKHR& one) {
    return one.colorSpace == VK_COLOR_SPACE_HDR10_ST2084_EXT &&
           (one.format == VK_FORMAT_A2B10G10R10_UNORM_PACK32 || one.format == VK_FORMAT_A2R10G10B10_UNORM_PACK32 ||
            one.format == VK_FORMAT_R16G16B16A16_UNORM);
  });
  return found == offered.end() ? std::nullopt : std::optional(*found);
}

Swapchain::Swapchain(const Device& device, const std::function<VkSurfaceKHR(VkInstance)>& makeSurface)
    : context_(device.context()), commands_(device), surface_(makeSurface(context_->adapter.instance->handle())) {
  const Adapter& adapter = context_->adapter;
  if (surface_ == VK_NULL_HANDLE) fail(Error::Kind::Device, "cannot show a window: it has no Vulkan surface");
  cleanup_.add([this] { vkDestroySurfaceKHR(context_->adapter.instance->handle(), surface_, nullptr); });
  VkBool32 supported = VK_FALSE;
  check(vkGetPhysicalDeviceSurfaceSupportKHR(adapter.handle, adapter.queueFamily, surface_, &supported),
        "show a window");

  // Pictures are encoded already, so the format must not encode them again.
  const auto formats = enumerate<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, adapter.handle, surface_);
  const auto plain = std::ranges::find_if(formats, [](const VkSurfaceFormatKHR& offered) {
    return offered.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
           (offered.format == VK_FORMAT_B8G8R8A8_UNORM || offered.format == VK_FORMAT_R8G8B8A8_UNORM);
  });
  if (supported == VK_FALSE || plain == formats.end() ||
      !hasExtension(adapter.handle, VK_KHR_SWAPCHAIN_EXTENSION_NAME)) {
    fail(Error::Kind::Device, "{} cannot draw into this window", adapter.description.name);
  }
  srgbFormat_ = *plain;
  hdr10Format_ = findHdr10Format(formats);
  acquired_ = cleanup_.create(context_->device, vkCreateFence, vkDestroyFence,
                              {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, 0}, "make a fence");
}

Swapchain::~Swapchain() { drop(); }

void Swapchain::drop() {
  vkQueueWaitIdle(context_->mainQueue.handle);
  images_.clear();
  vkDestroySwapchainKHR(context_->device, std::exchange(handle_, VK_NULL_HANDLE), nullptr);
}

/// `wanted` counts only where the window system leaves the size to the application.
void Swapchain::fit(uvec2 wanted, VkSurfaceFormatKHR format) {
  VkSurfaceCapabilitiesKHR window{};
  check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(context_->adapter.handle, surface_, &window), "show a window");
  const auto toSize = [](VkExtent2D extent) { return uvec2(extent.width, extent.height); };
  const uvec2 size = window.currentExtent.width == UINT32_MAX
                         ? glm::clamp(wanted, toSize(window.minImageExtent), toSize(window.maxImageExtent))
                         : toSize(window.currentExtent);
  if (handle_ != VK_NULL_HANDLE && size == size_ && format.colorSpace == colorSpace_) return;
  drop();
  size_ = size;
  colorSpace_ = format.colorSpace;
  if (size.x == 0 || size.y == 0) return;
  if ((window.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0)
    fail(Error::Kind::Device, "cannot copy into this window");

  auto info = make<VkSwapchainCreateInfoKHR>(VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR);
  info.surface = surface_;
  info.minImageCount = std::min(window.minImageCount + 1, window.maxImageCount > 0 ? window.maxImageCount : UINT32_MAX);
  info.imageFormat = format.format;
  info.imageColorSpace = format.colorSpace;
  info.imageExtent = {size.x, size.y};
  info.imageArrayLayers = 1;
  info.imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  info.preTransform = window.currentTransform;
  // The lowest bit offered, which is the opaque one if there is one.
  info.compositeAlpha =
      static_cast<VkCompositeAlphaFlagBitsKHR>(window.supportedCompositeAlpha & ~(window.supportedCompositeAlpha - 1));
  info.presentMode = VK_PRESENT_MODE_FIFO_KHR;
  info.clipped = VK_TRUE;
  check(vkCreateSwapchainKHR(context_->device, &info, nullptr, &handle_), "show a window");
  for (VkImage handle : enumerate<VkImage>(vkGetSwapchainImagesKHR, context_->device, handle_)) {
    auto borrowed = std::make_unique<ImageData>();
    borrowed->handle = handle;
    borrowed->desc.size = size;
    images_.push_back(std::make_shared<Image>(std::move(borrowed)));
  }
}

bool Swapchain::present(const ImageRef& picture) {
  // A window that changes between two of these calls makes the swapchain stale; the next attempt has a new one.
  for (int attempt = 0; attempt < 3; ++attempt) {
    fit(picture->desc().size, picture->desc().format == Format::Rgba16 ? hdr10Format_.value() : srgbFormat_);
    if (handle_ == VK_NULL_HANDLE) return false;
    uint index = 0;
    VkResult result = vkAcquireNextImageKHR(context_->device, handle_, UINT64_MAX, VK_NULL_HANDLE, acquired_, &index);
    if (result >= 0) {
      check(vkWaitForFences(context_->device, 1, &acquired_, VK_TRUE, UINT64_MAX), "show a window");
      check(vkResetFences(context_->device, 1, &acquired_), "show a window");
      commands_.stretch(picture, images_[index]);
      commands_.use(images_[index], Use::Present);
      commands_.submit();
      // The copy has finished, so there is nothing to wait for.
      const VkPresentInfoKHR info{
          VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 0, nullptr, 1, &handle_, &index, nullptr};
      result = vkQueuePresentKHR(context_->mainQueue.handle, &info);
    }
    if (result != VK_ERROR_OUT_OF_DATE_KHR) {
      check(result, "show a window");
      return true;
    }
    drop();
  }
  return false;
}

}  // namespace kerare::gpu
