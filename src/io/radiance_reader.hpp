#pragma once

#include "kerare/light.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Decodes Radiance's RGBE or XYZE (Ward 1991, "Real Pixels"), flat or with either kind of run-length coding, into
/// Rec. 709 as it was before any exposure.
Panorama decodeRadiance(ByteSpan bytes);

}  // namespace kerare
