#pragma once

#include "kerare/picture.hpp"

namespace kerare {

/// How far two pictures are apart.
struct Comparison {
  double psnr = 0;       ///< dB, of the values that a display is sent; infinite if those are the same
  double flip = 0;       ///< the mean of LDR-FLIP at 67 pixels a degree: 0 if no difference shows, and at most 1
  Picture difference{};  ///< each pixel's FLIP, from black through red to pale yellow
};

/// They must be of one size. `Linear` is clipped to white and encoded as sRGB, and `Hdr10` goes only with `Hdr10`.
/// If either has transparent pixels, the errors are the mean of those over black and over white.
KERARE_API Comparison compare(const Picture& first, const Picture& second);

}  // namespace kerare
