#pragma once

#include "kerare/outdoors.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Decodes a PNG or an OpenEXR file, of which it takes the grey or the red.
HeightMap decodeHeightMap(ByteSpan bytes);

}  // namespace kerare
