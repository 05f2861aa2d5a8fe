// The step that gives the ground its light and its rays.
#pragma once

#include "frame/frame.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

/// The ground's layer, for `addGroundBehind`. It uses the frame's `rays` if there are any, and otherwise its own.
Image addGround(const Frame& frame, const LightSet& lights, const Rays& rays);

}  // namespace kerare
