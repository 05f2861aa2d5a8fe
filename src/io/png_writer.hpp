#pragma once

#include "core/files.hpp"

namespace kerare {

/// Encodes sRGB texels with straight alpha. An opaque picture is stored without its alpha.
Bytes encodePng(unsigned width, unsigned height, ByteSpan rgba);

}  // namespace kerare
