#pragma once

#include "core/files.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

bool isKtx2(ByteSpan bytes);

/// From the header alone.
uvec2 ktx2Size(ByteSpan bytes);

/// The finest level of a Basis Universal KTX2 file, as the `basisu` program on the PATH unpacks it.
Bitmap transcodeBasis(ByteSpan bytes);

}  // namespace kerare
