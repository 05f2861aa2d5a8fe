#pragma once

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

inline bool isPng(ByteSpan bytes) { return asText(bytes).starts_with("\x89PNG"); }
uvec2 pngSize(ByteSpan bytes);
/// Gamma and colour profiles are ignored, as glTF tells readers to.
Bitmap decodePng(ByteSpan bytes);
/// The same as RGBA of 16 bits.
std::vector<std::uint16_t> decodePngIn16Bits(ByteSpan bytes);

}  // namespace kerare
