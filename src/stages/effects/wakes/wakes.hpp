// Ripples and wakes, as the sum of the rings that spread from each place where something has pushed the water aside
// (Havelock 1908, "The Propagation of Groups of Waves in Dispersive Media"). Kelvin's wedge follows from that.
// Reads: the splashes that the host has found; a table of one ring.
// Writes: a map of the waves for each water.

#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/wakes.hpp"

namespace kerare {

/// One for each of the scene's waters, or none if nothing has moved in any.
std::vector<Wakes> addWakes(const Frame& frame);

}  // namespace kerare
