#pragma once

#include "frame/frame.hpp"
#include "frame/light/lights.hpp"
#include "frame/light/shadows.hpp"
#include "stages/lighting/lights/light_gatherer.hpp"

namespace kerare {

/// Puts the lights on the GPU, with their shadow maps and the lists of which reach where.
Lights addLights(const Frame& frame, const LightSet& set, const Shadows& shadows);

}  // namespace kerare
