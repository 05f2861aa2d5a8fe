#pragma once

// The first picture of a TIFF or BigTIFF file, through libtiff.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

bool isTiff(ByteSpan bytes);
uvec2 tiffSize(ByteSpan bytes);
Bitmap decodeTiff(ByteSpan bytes);

}  // namespace kerare
