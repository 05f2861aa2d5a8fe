#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/math.hpp"

namespace kerare {

/// Eight-bit RGBA texels, top row first. The slot that holds it decides whether it is read as sRGB.
struct Bitmap {
  unsigned width = 0, height = 0;
  std::vector<std::uint8_t> rgba{};
};

/// Reads a PNG, JPEG or WebP file.
KERARE_API std::shared_ptr<const Bitmap> loadBitmap(const std::filesystem::path& path);

/// A bitmap and how it lies on a surface. Without a bitmap it is unused.
struct Texture {
  enum class Wrap { Repeat, Mirror, Clamp };
  enum class Filter { Linear, Nearest };
  enum class Mips { Linear, Nearest, None };

  std::shared_ptr<const Bitmap> bitmap{};
  Wrap wrapU = Wrap::Repeat, wrapV = Wrap::Repeat;
  Filter magnify = Filter::Linear, minify = Filter::Linear;
  Mips mips = Mips::Linear;
  unsigned uvSet = 0;  ///< 0 or 1
  /// As in KHR_texture_transform: scale, then rotate (radians), then offset.
  std::array<float, 2> offset{0, 0};
  float rotation = 0;
  std::array<float, 2> scale{1, 1};

  bool operator==(const Texture&) const = default;
};

/// glTF's material. Each factor multiplies its texture, whose channels are glTF's.
struct Material {
  enum class AlphaMode { Opaque, Mask, Blend };

  std::string name{};
  Color baseColor{1, 1, 1};
  float alpha = 1;
  float metallic = 0;
  float roughness = 0.5F;
  Color emissive{};  ///< times `emissiveStrength`, in cd/m²
  float emissiveStrength = 1;
  float normalScale = 1;
  float occlusionStrength = 1;
  AlphaMode alphaMode = AlphaMode::Opaque;
  float alphaCutoff = 0.5F;
  bool doubleSided = false;
  Texture baseColorTexture{}, metallicRoughnessTexture{}, normalTexture{}, occlusionTexture{}, emissiveTexture{};

  bool operator==(const Material&) const = default;
};

}  // namespace kerare
