#pragma once

#include "core/bytes.hpp"
#include "kerare/picture.hpp"

namespace kerare {

bool isAvif(ByteSpan bytes);

/// Its first picture: `Hdr10` if it says so, and otherwise `Srgb8`, or with `inFull` and more than 8 bits `Srgb16`.
Picture decodeAvif(ByteSpan bytes, bool inFull);

}  // namespace kerare
