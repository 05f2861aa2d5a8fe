#pragma once

#include "kerare/light.hpp"
#include "platform/files.hpp"

namespace kerare {

/// Reads an IES LM-63 file. Nadir, or the beam of type B, is -Z; the 0 degree plane of type C is +X, and up is +Y for
/// type B. A profile that is the same all round has one column.
LightProfile decodeIes(ByteSpan bytes);

}  // namespace kerare
