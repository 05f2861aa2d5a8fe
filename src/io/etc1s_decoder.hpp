#pragma once

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// The first picture of a KTX2 file in BasisLZ. `global` is the file's supercompression data, which describes `images`
/// pictures. A second slice becomes alpha.
Bitmap decodeEtc1s(ByteSpan global, uint images, ByteSpan level, uvec2 size);

}  // namespace kerare
