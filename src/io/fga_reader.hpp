#pragma once

#include "kerare/effects.hpp"
#include "platform/files.hpp"

namespace kerare {

/// FGA is text: numbers with commas between them. First come the points along X, Y and Z, then the least and the
/// greatest corner, and then a vector for each point. Errors give the line.
VectorField decodeFga(ByteSpan bytes);

}  // namespace kerare
