// A panorama, from six stills at one exposure. Each sees past the edges of its face of a cube, and there they fade into
// each other, so that what works on the screen leaves no seam.

#pragma once

#include "renderer/flight.hpp"

namespace kerare {

/// Returns once it has landed.
std::shared_ptr<Flight> drawPanorama(Engine& engine, const Order& whole);

}  // namespace kerare
