#pragma once

#include "frame/frame.hpp"
#include "frame/noise.hpp"

namespace kerare {

/// The rank of each texel of a tile of blue noise.
std::vector<uint> blueNoiseRanks();

/// Makes the tile on first use.
Noise addNoise(const Frame& frame);

}  // namespace kerare
