#pragma once

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

inline bool isWebp(ByteSpan bytes) {
  return bytes.size() > 12 && asText(bytes).starts_with("RIFF") && asText(bytes).substr(8, 4) == "WEBP";
}
uvec2 webpSize(ByteSpan bytes);
Bitmap decodeWebp(ByteSpan bytes);

}  // namespace kerare
