#pragma once

// The first picture of a TIFF or BigTIFF file, through libtiff.

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

inline bool isTiff(ByteSpan bytes) {
  using namespace std::string_view_literals;
  const std::string_view start = asText(bytes).substr(0, 4);
  return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}
uvec2 tiffSize(ByteSpan bytes);
Bitmap decodeTiff(ByteSpan bytes);

}  // namespace kerare
