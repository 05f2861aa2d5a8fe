#pragma once

#include <vector>

#include "stages/lighting/sky/params.h"

namespace kerare {

/// The stars that an eye can see. The brightest are the real ones, and the rest are as many as the real ones of each
/// magnitude, scattered at random and more thickly along the Milky Way.
std::vector<GpuStar> makeStars();

/// X points at the galaxy's centre, and Z at its north pole.
dmat3 catalogueFromGalaxy();

}  // namespace kerare
