#pragma once

#include "graph/graph.hpp"
#include "stages/common/noise.h"

namespace kerare {

/// Two even random numbers for each pixel, which differ as much as they can from their neighbours in space and time.
struct Noise {
  Image tile;
  vec2 offset{0};

  GpuNoise read(Pass& pass) const { return {pass.read(tile), offset}; }
};

}  // namespace kerare
