#pragma once

// Truevision TGA 2.0: true colour, grey or with a palette, plain or in runs.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// The format has no signature, so this asks whether the header makes sense.
bool isTga(ByteSpan bytes);
uvec2 tgaSize(ByteSpan bytes);
Bitmap decodeTga(ByteSpan bytes);

}  // namespace kerare
