#pragma once

// The containers that games keep textures in. The finest level of a flat picture is unpacked, and blocks that a GPU can
// sample are also kept as they are, with their mips.

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Cubes and volumes do not count.
bool isDds(ByteSpan bytes);
/// From the header alone.
uvec2 ddsSize(ByteSpan bytes);
Bitmap decodeDds(ByteSpan bytes);

inline bool isKtx2(ByteSpan bytes) { return asText(bytes).starts_with("\xabKTX 20\xbb"); }
uvec2 ktx2Size(ByteSpan bytes);
/// Plain texels, blocks, or Basis Universal's ETC1S or UASTC.
Bitmap decodeKtx2(ByteSpan bytes);

}  // namespace kerare
