// A tile of blue noise, made once on the host (Ulichney 1993, "The void-and-cluster method for dither array
// generation").
// Reads: the frame's number.
// Writes: the tile, and this frame's offset to its values.

#pragma once

#include "frame/frame.hpp"
#include "frame/noise.hpp"

namespace kerare {

/// The rank of each texel of a tile of blue noise.
std::vector<uint> blueNoiseRanks();

/// Makes the tile on first use.
Noise addNoise(const Frame& frame);

}  // namespace kerare
