#pragma once

// What files do with the fourth channel.

#include <algorithm>

#include "kerare/material.hpp"

namespace kerare {

inline void makeOpaque(Bitmap& bitmap) {
  for (std::size_t i = 3; i < bitmap.rgba.size(); i += 4) bitmap.rgba[i] = 255;
}

/// Where a header does not say whether the fourth channel is alpha, tools that mean it as padding leave it zero.
inline void makeOpaqueIfPadded(Bitmap& bitmap) {
  for (std::size_t i = 3; i < bitmap.rgba.size(); i += 4) {
    if (bitmap.rgba[i] != 0) return;
  }
  makeOpaque(bitmap);
}

inline void divideByAlpha(Bitmap& bitmap) {
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    const unsigned alpha = bitmap.rgba[i + 3];
    for (std::size_t c = i; c < i + 3 && alpha > 0; ++c)
      bitmap.rgba[c] = static_cast<std::uint8_t>(std::min((bitmap.rgba[c] * 255U + alpha / 2) / alpha, 255U));
  }
}

}  // namespace kerare
