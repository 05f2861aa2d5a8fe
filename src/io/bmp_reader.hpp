#pragma once

// Windows and OS/2 bitmaps: with a palette, in runs, or with masks.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

bool isBmp(ByteSpan bytes);
uvec2 bmpSize(ByteSpan bytes);
Bitmap decodeBmp(ByteSpan bytes);

}  // namespace kerare
