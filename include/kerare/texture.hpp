#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// Eight-bit RGBA texels, top row first. The slot that holds it decides whether it is read as sRGB.
struct Bitmap {
  unsigned width = 0, height = 0;
  std::vector<std::uint8_t> rgba{};
  /// The compressed blocks and mips of a DDS or KTX2 file, for a GPU. They are ignored once `rgba` is changed.
  std::shared_ptr<const struct StoredBlocks> blocks{};
};

/// Reads a PNG, JPEG, WebP, TGA, BMP, TIFF, DDS or KTX2 file.
KERARE_API std::shared_ptr<const Bitmap> loadBitmap(const std::filesystem::path& path);

/// A bitmap and how it lies on a surface. Without a bitmap it is unused.
struct Texture {
  /// What lies beyond the bitmap's edges: copies of it, mirrored copies, or its outermost texels.
  enum class Wrap { Repeat, Mirror, Clamp };
  /// Whether neighbouring texels are blended, or the nearest is taken.
  enum class Filter { Linear, Nearest };
  /// Whether two mip levels are blended, the nearest is taken, or only the full size is used.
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

}  // namespace kerare
