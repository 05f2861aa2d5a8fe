#include "gpu/format.hpp"

#include "gpu/vulkan.hpp"

namespace kerare::gpu {
namespace {

struct FormatInfo {
  VkFormat format;
  uint bits;
  const char* name;
};

FormatInfo infoOf(Format format) {
  switch (format) {
    case Format::R8: return {VK_FORMAT_R8_UNORM, 8, "R8"};
    case Format::Rg8: return {VK_FORMAT_R8G8_UNORM, 16, "RG8"};
    case Format::Rgba8: return {VK_FORMAT_R8G8B8A8_UNORM, 32, "RGBA8"};
    case Format::Rgba8Srgb: return {VK_FORMAT_R8G8B8A8_SRGB, 32, "RGBA8 sRGB"};
    case Format::Rgba16: return {VK_FORMAT_R16G16B16A16_UNORM, 64, "RGBA16"};
    case Format::R16f: return {VK_FORMAT_R16_SFLOAT, 16, "R16F"};
    case Format::Rg16f: return {VK_FORMAT_R16G16_SFLOAT, 32, "RG16F"};
    case Format::Rgba16f: return {VK_FORMAT_R16G16B16A16_SFLOAT, 64, "RGBA16F"};
    case Format::Rg11b10f: return {VK_FORMAT_B10G11R11_UFLOAT_PACK32, 32, "R11G11B10F"};
    case Format::R32f: return {VK_FORMAT_R32_SFLOAT, 32, "R32F"};
    case Format::Rg32f: return {VK_FORMAT_R32G32_SFLOAT, 64, "RG32F"};
    case Format::Rgba32f: return {VK_FORMAT_R32G32B32A32_SFLOAT, 128, "RGBA32F"};
    case Format::R32ui: return {VK_FORMAT_R32_UINT, 32, "R32UI"};
    case Format::Rg32ui: return {VK_FORMAT_R32G32_UINT, 64, "RG32UI"};
    case Format::Rgba32ui: return {VK_FORMAT_R32G32B32A32_UINT, 128, "RGBA32UI"};
    case Format::Depth32: return {VK_FORMAT_D32_SFLOAT, 32, "D32F"};
    case Format::Bc1: return {VK_FORMAT_BC1_RGBA_UNORM_BLOCK, 4, "BC1"};
    case Format::Bc1Srgb: return {VK_FORMAT_BC1_RGBA_SRGB_BLOCK, 4, "BC1 sRGB"};
    case Format::Bc1Opaque: return {VK_FORMAT_BC1_RGB_UNORM_BLOCK, 4, "opaque BC1"};
    case Format::Bc1OpaqueSrgb: return {VK_FORMAT_BC1_RGB_SRGB_BLOCK, 4, "opaque BC1 sRGB"};
    case Format::Bc2: return {VK_FORMAT_BC2_UNORM_BLOCK, 8, "BC2"};
    case Format::Bc2Srgb: return {VK_FORMAT_BC2_SRGB_BLOCK, 8, "BC2 sRGB"};
    case Format::Bc3: return {VK_FORMAT_BC3_UNORM_BLOCK, 8, "BC3"};
    case Format::Bc3Srgb: return {VK_FORMAT_BC3_SRGB_BLOCK, 8, "BC3 sRGB"};
    case Format::Bc3Normals: return {VK_FORMAT_BC3_UNORM_BLOCK, 8, "BC3 normals"};
    case Format::Bc4: return {VK_FORMAT_BC4_UNORM_BLOCK, 4, "BC4"};
    case Format::Bc5: return {VK_FORMAT_BC5_UNORM_BLOCK, 8, "BC5"};
    case Format::Bc7: return {VK_FORMAT_BC7_UNORM_BLOCK, 8, "BC7"};
    case Format::Bc7Srgb: return {VK_FORMAT_BC7_SRGB_BLOCK, 8, "BC7 sRGB"};
  }
  return {VK_FORMAT_UNDEFINED, 0, ""};
}

}  // namespace

VkFormat toVulkan(Format format) { return infoOf(format).format; }

uint bitsPerTexel(Format format) { return infoOf(format).bits; }

const char* nameOf(Format format) { return infoOf(format).name; }

VkComponentMapping swizzleOf(Format format) {
  if (format == Format::Bc4)
    return {VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_ONE};
  if (format == Format::Bc3Normals)
    return {VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_ZERO, VK_COMPONENT_SWIZZLE_ONE};
  return {};
}

VkImageAspectFlags aspectOf(Format format) {
  return format == Format::Depth32 ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

}  // namespace kerare::gpu
