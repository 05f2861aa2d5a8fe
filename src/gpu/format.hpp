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
  Bc7,
  Bc7Srgb
};

uint bytesPerTexel(Format format);
/// Texels are stored in squares of this side.
inline uint blockSideOf(Format format) { return format == Format::Bc7 || format == Format::Bc7Srgb ? 4 : 1; }
const char* nameOf(Format format);

}  // namespace kerare::gpu
