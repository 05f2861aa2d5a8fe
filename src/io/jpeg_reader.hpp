#pragma once

// JPEG of eight bits, through libjpeg: grey, colour or inks, in any sampling.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

bool isJpeg(ByteSpan bytes);
uvec2 jpegSize(ByteSpan bytes);
Bitmap decodeJpeg(ByteSpan bytes);

}  // namespace kerare
