#pragma once

#include <vector>

#include "kerare/material.hpp"

namespace kerare {

/// What a texture's alpha is for.
struct AlphaUse {
  bool isOpacity = false;
  std::uint8_t cutoff = 0;  ///< above 0, texels of less alpha are cut out

  /// For an alpha test against a fraction. It is rounded, so that an animated one rebuilds the levels seldom.
  static AlphaUse cutAt(float fraction);
  auto operator<=>(const AlphaUse&) const = default;
};

/// Every level of an sRGB picture whose alpha is opacity, the first among them. Colours are weighted by alpha, and
/// clear texels take those around them, so that what is hidden tints no filter. With a cutoff, each level passes the
/// test over as much of its area as the first (Castaño 2010, "Computing Alpha Mipmaps").
std::vector<Bitmap> buildAlphaMipmaps(const Bitmap& top, std::uint8_t cutoff);

}  // namespace kerare
