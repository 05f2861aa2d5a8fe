#include "gpu/borrowed.hpp"

#include "gpu/lanes.hpp"

namespace kerare::gpu {

bool canDrawInto(const Device& device, VkFormat format) {
  VkFormatProperties properties{};
  vkGetPhysicalDeviceFormatProperties(device.context()->adapter.handle, format, &properties);
  return (properties.optimalTilingFeatures &
          (VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)) != 0;
}

bool isDepth(VkFormat format) {
  return format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT && format != VK_FORMAT_S8_UINT;
}

bool encodesSrgb(VkFormat format) {
  return format == VK_FORMAT_R8G8B8A8_SRGB || format == VK_FORMAT_B8G8R8A8_SRGB ||
         format == VK_FORMAT_A8B8G8R8_SRGB_PACK32;
}

ImageRef borrowImage(VkImage handle, VkImageView view, VkFormat format, uvec2 size, uint layer) {
  auto image = std::make_unique<ImageData>();
  image->handle = handle;
  image->view = view;
  image->format = format;
  image->layer = layer;
  image->aspects = isDepth(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
  if (isDepth(format) && format >= VK_FORMAT_D16_UNORM_S8_UINT) image->aspects |= VK_IMAGE_ASPECT_STENCIL_BIT;
  image->desc = {size, isDepth(format) ? Format::Depth32 : Format::Rgba8};
  image->hazards.undefined = false;
  waitForAllBefore(image->hazards, VK_ACCESS_2_MEMORY_WRITE_BIT);
  return std::make_shared<Image>(std::move(image));
}

void handBack(Commands& commands, const ImageRef& image, VkImageLayout layout) {
  Touch anyUse(image->data(), Use::Present);
  anyUse.access = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
  anyUse.layout = layout;
  commands.retain(image);
  commands.lanes().add({.touches = {anyUse}}, Lane::Main);
}

}  // namespace kerare::gpu
