#pragma once

#include <zlib.h>

#include <limits>

#include "core/bytes.hpp"

namespace kerare {

/// Unpacks a zlib stream. False unless it is sound and just fills `bytes`.
inline bool inflateInto(Bytes& bytes, ByteSpan packed) {
  // zlib counts in a `long`, which on Windows has 32 bits.
  auto made = static_cast<uLongf>(bytes.size());
  return packed.size() <= std::numeric_limits<uLong>::max() &&
         uncompress(bytes.data(), &made, packed.data(), static_cast<uLong>(packed.size())) == Z_OK &&
         made == bytes.size();
}

}  // namespace kerare
