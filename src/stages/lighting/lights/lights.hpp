// Clustered light culling: a list of local lights for each cell of a grid over the view (Olsson, Billeter and Assarsson
// 2012, "Clustered Deferred and Forward Shading").
// Reads: the lights that matter to the frame; their shadow maps.
// Writes: the lights on the GPU, and the list of each cluster.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/lights.hpp"
#include "frame/light/shadows.hpp"
#include "stages/lighting/lights/light_gatherer.hpp"

namespace kerare {

/// Puts the lights on the GPU, with their shadow maps and the lists of which reach where.
Lights addLights(const Frame& frame, const LightSet& set, const Shadows& shadows);

}  // namespace kerare
