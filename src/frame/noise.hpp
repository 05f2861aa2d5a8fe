#pragma once

#include "frame/noise.h"
#include "graph/graph.hpp"

namespace kerare {

/// Two even random numbers for each pixel, which differ as much as they can from their neighbours in space and time.
struct Noise {
  Image tile;
  vec2 offset{0};

  /// The same some frames on (Roberts 2018, "The Unreasonable Effectiveness of Quasirandom Sequences").
  [[nodiscard]] Noise later(double frames) const {
    return {tile, glm::fract(dvec2(offset) + dvec2(0.7548776662466927, 0.5698402909980532) * frames)};
  }

  GpuNoise read(Pass& pass) const { return {pass.read(tile), offset}; }
};

}  // namespace kerare
