#pragma once

#include "kerare/light.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Decodes Radiance's RGBE format (Ward 1991, "Real Pixels"), flat or with either kind of run-length coding.
Panorama decodeRadiance(ByteSpan bytes);

}  // namespace kerare
