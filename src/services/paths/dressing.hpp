#pragma once

#include "frame/air/particle_volumes.hpp"
#include "frame/surfaces/decal_grid.h"
#include "frame/surfaces/rain.hpp"

namespace kerare {

/// What paths meet beside triangles. All of it is relative to the eye, and any part may be empty.
struct Dressing {
  GpuDecalGrid decals{};
  Rain rain;
  ParticleVolumes particles;
};

}  // namespace kerare
