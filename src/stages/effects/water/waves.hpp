#pragma once

#include "graph/graph.hpp"
#include "kerare/outdoors.hpp"
#include "stages/effects/water/params.h"

namespace kerare {

/// One water's cascades at one moment.
struct Waves {
  std::array<Image, WAVE_CASCADES> displacements, slopes;
  vec3 tiles{0};  ///< metres across
};

/// `direction` is that of the wind, along x and z.
Waves addWaves(Graph& graph, const Water& water, vec2 direction, double time);

}  // namespace kerare
