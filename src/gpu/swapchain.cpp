#include "gpu/swapchain.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "gpu/borrowed.hpp"
#include "gpu/lanes.hpp"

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
    : context_(device.context()), surface_(makeSurface(context_->adapter.instance->handle())) {
  const Adapter& adapter = context_->adapter;
  if (surface_ == VK_NULL_HANDLE) fail(Error::Kind::Device, "cannot show a window: it has no Vulkan surface");
  cleanup_.add([this] { vkDestroySurfaceKHR(context_->adapter.instance->handle(), surface_, nullptr); });
  if (!context_->hasSwapchains)
    fail(Error::Kind::Device, "{} cannot draw into a window: VK_KHR_swapchain is not enabled",
         adapter.description.name);
  VkBool32 supported = VK_FALSE;
  check(vkGetPhysicalDeviceSurfaceSupportKHR(adapter.handle, adapter.queueFamily, surface_, &supported),
        "show a window");

  // Pictures are encoded already, so the format must not encode them again.
  const auto formats = enumerate<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, adapter.handle, surface_);
  const auto plain = std::ranges::find_if(formats, [](const VkSurfaceFormatKHR& offered) {
    return offered.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
           (offered.format == VK_FORMAT_B8G8R8A8_UNORM || offered.format == VK_FORMAT_R8G8B8A8_UNORM);
  });
  if (supported == VK_FALSE || plain == formats.end()) {
    fail(Error::Kind::Device, "{} cannot draw into this window", adapter.description.name);
  }
  srgbFormat_ = *plain;
  hdr10Format_ = findHdr10Format(formats);
}

Swapchain::~Swapchain() { drop(); }

void Swapchain::drop() {
  if (!parts_) return;
  context_->timeline.idle();
  images_.clear();
  turns_.clear();
  parts_.reset();
  handle_ = VK_NULL_HANDLE;
}

void Swapchain::fit(uvec2 wanted, VkSurfaceFormatKHR format) {
  VkSurfaceCapabilitiesKHR window{};
  check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(context_->adapter.handle, surface_, &window), "show a window");
  const auto toSize = [](VkExtent2D extent) { return uvec2(extent.width, extent.height); };
  const uvec2 size = window.currentExtent.width == UINT32_MAX
                         ? glm::clamp(wanted, toSize(window.minImageExtent), toSize(window.maxImageExtent))
                         : toSize(window.currentExtent);
  if (handle_ != VK_NULL_HANDLE && size == size_ && format.colorSpace == format_.colorSpace) return;
  drop();
  size_ = size;
  format_ = format;
  if (size.x == 0 || size.y == 0) return;

  auto info = make<VkSwapchainCreateInfoKHR>(VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR);
  info.surface = surface_;
  info.minImageCount = std::min(window.minImageCount + 1, window.maxImageCount > 0 ? window.maxImageCount : UINT32_MAX);
  info.imageFormat = format.format;
  info.imageColorSpace = format.colorSpace;
  info.imageExtent = {size.x, size.y};
  info.imageArrayLayers = 1;
  info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;  // the one use that every window offers
  info.preTransform = window.currentTransform;
  // The lowest bit offered, which is the opaque one if there is one.
  info.compositeAlpha =
      static_cast<VkCompositeAlphaFlagBitsKHR>(window.supportedCompositeAlpha & ~(window.supportedCompositeAlpha - 1));
  info.presentMode = VK_PRESENT_MODE_FIFO_KHR;
  info.clipped = VK_TRUE;
  handle_ =
      parts_.emplace().create(context_->device, vkCreateSwapchainKHR, vkDestroySwapchainKHR, info, "show a window");
  adoptImages();
}

void Swapchain::adoptImages() {
  constexpr int framesAhead = 3;
  VkDevice device = context_->device;
  Cleanup& parts = parts_.value();
  const auto makeSemaphore = [&] {
    return parts.create(device, vkCreateSemaphore, vkDestroySemaphore,
                        {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, nullptr, 0}, "make a semaphore");
  };
  for (VkImage image : enumerate<VkImage>(vkGetSwapchainImagesKHR, device, handle_)) {
    auto view = make<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
    view.image = image;
    view.viewType = VK_IMAGE_VIEW_TYPE_2D;
    view.format = format_.format;
    view.subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    images_.push_back(
        {image, parts.create(device, vkCreateImageView, vkDestroyImageView, view, "show a window"), makeSemaphore()});
  }
  for (int i = 0; i < framesAhead; ++i) turns_.push_back({makeSemaphore()});
}

VkResult Swapchain::drawAndShow(Commands& commands, const std::function<void(const ImageRef&)>& draw) {
  const Turn turn = turns_.front();
  commands.wait(turn.busyUntil);
  uint index = 0;
  const VkResult result =
      vkAcquireNextImageKHR(context_->device, handle_, UINT64_MAX, turn.acquired, VK_NULL_HANDLE, &index);
  if (result < 0) return result;

  const WindowImage& next = images_.at(index);
  const ImageRef image = borrowImage(next.handle, next.view, format_.format, size_);
  commands.lanes().waitFor(pointOf(turn.acquired));
  draw(image);
  commands.use(image, Use::Present);
  commands.lanes().signal(pointOf(next.drawn));
  turns_.push_back({turn.acquired, commands.send()});
  turns_.pop_front();
  return context_->timeline.present(
      {VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 1, &next.drawn, 1, &handle_, &index, nullptr});
}

bool Swapchain::present(uvec2 wanted, bool hdr10, Commands& commands,
                        const std::function<void(const ImageRef&)>& draw) {
  // A window that changes between two of these calls makes the swapchain stale; the next attempt has a new one.
  constexpr int mostAttempts = 16;
  try {
    for (int attempt = 0; attempt < mostAttempts; ++attempt) {
      fit(wanted, hdr10 ? hdr10Format_.value() : srgbFormat_);
      if (handle_ == VK_NULL_HANDLE) return false;
      const VkResult result = drawAndShow(commands, draw);
      if (result != VK_ERROR_OUT_OF_DATE_KHR) {
        check(result, "show a window");
        return true;
      }
      drop();
    }
  } catch (...) {
    commands.abandon();
    drop();
    throw;
  }
  fail(Error::Kind::Device, "cannot show a window: its swapchain is out of date however often it is made");
}

}  // namespace kerare::gpu
