#pragma once

#include "core/bytes.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// Blocks of BC7, row by row. Each has one line through colour and alpha (mode 6), or else one through three channels
/// and another through the fourth (mode 5), whichever fits better.
Bytes encodeBc7(const Bitmap& bitmap);

}  // namespace kerare
