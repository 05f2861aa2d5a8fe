#pragma once

#include <vector>

#include "kerare/material.hpp"

namespace kerare {

/// Every level after the first, down to one texel, each the mean of the area it covers. sRGB is averaged as light.
std::vector<Bitmap> buildMipmaps(const Bitmap& top, bool srgb);

/// The same for sRGB whose colours count as much as their alpha.
std::vector<Bitmap> buildWeightedMipmaps(const Bitmap& top);

}  // namespace kerare
