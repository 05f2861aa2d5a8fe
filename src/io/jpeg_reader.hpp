#pragma once

// JPEG of eight bits, through libjpeg: grey, colour or inks, in any sampling.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

inline bool isJpeg(ByteSpan bytes) { return asText(bytes).starts_with("\xff\xd8"); }
uvec2 jpegSize(ByteSpan bytes);
Bitmap decodeJpeg(ByteSpan bytes);

}  // namespace kerare
