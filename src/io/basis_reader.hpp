#pragma once

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare {

/// The finest level of a Basis Universal KTX2 file, as the `basisu` program on the PATH unpacks it.
Bitmap transcodeBasis(ByteSpan bytes);

}  // namespace kerare
