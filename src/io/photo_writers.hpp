// The formats that trade detail for size. Each takes a quality from 1 to 100, names its colour space, and names Kerare
// as its maker within its first or last kilobyte.
#pragma once

#include "core/bytes.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// From `Srgb8`, laid over white in linear light.
Bytes encodeJpeg(const Picture& picture, unsigned quality);

/// From `Srgb8`.
Bytes encodeWebp(const Picture& picture, unsigned quality);

/// In 8 bits from `Srgb8`, and in 10 from `Srgb16` or `Hdr10`.
Bytes encodeAvif(const Picture& picture, unsigned quality);

}  // namespace kerare
