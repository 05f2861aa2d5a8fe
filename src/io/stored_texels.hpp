#pragma once

#include <array>

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare {

/// How a DDS or a KTX2 file holds its texels.
struct TexelCoding {
  enum class Kind { Masks, Bc1, Bc2, Bc3, Bc4, Bc5, Bc7, Uastc };

  Kind kind = Kind::Masks;
  uint bytes = 4;                        ///< of a texel, for masks
  std::array<std::uint64_t, 4> masks{};  ///< the bits of red, green, blue and alpha; red alone is grey
  bool isSigned = false;                 ///< for masks and BC5: -1 becomes 0, and 1 becomes 255

  [[nodiscard]] std::size_t bytesFor(uvec2 size) const;
};

/// BC5 is taken for a normal map, and gets its third channel back.
Bitmap unpackTexels(ByteSpan bytes, uvec2 size, const TexelCoding& coding);

}  // namespace kerare
