#pragma once

#include "core/math.hpp"

namespace kerare::gpu {

enum class Format {
  R8,
  Rg8,
  Rgba8,
  Rgba8Srgb,
  Rgba16,
  R16f,
  Rg16f,
  Rgba16f,
  Rg11b10f,
  R32f,
  Rg32f,
  Rgba32f,
  R32ui,
  Rg32ui,
  Rgba32ui,
  Depth32,
  // These hold blocks of 4x4 texels.
  Bc1,
  Bc1Srgb,
  Bc1Opaque,
  Bc1OpaqueSrgb,
  Bc2,
  Bc2Srgb,
  Bc3,
  Bc3Srgb,
  Bc3Normals,  ///< its alpha and green are read as red and green, with no blue
  Bc4,         ///< read as grey
  Bc5,
  Bc7,
  Bc7Srgb
};

uint bitsPerTexel(Format format);
/// Rounded up.
inline uint bytesPerTexel(Format format) { return (bitsPerTexel(format) + 7) / 8; }
/// Texels are stored in squares of this side.
inline uint blockSideOf(Format format) { return format >= Format::Bc1 ? 4 : 1; }
const char* nameOf(Format format);

}  // namespace kerare::gpu
