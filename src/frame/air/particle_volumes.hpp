#pragma once

#include "frame/air/particle_volumes.h"
#include "graph/graph.hpp"

namespace kerare {

/// Empty unless some particles cast shadows or are reflected.
struct ParticleVolumes {
  Buffer boxes;
  Image densities;                 ///< empty if none casts a shadow
  Image light;                     ///< empty if none is reflected
  GpuParticleVolumes constants{};  ///< all but those three

  /// For `particlesAlong` alone.
  GpuParticleVolumes readShadows(Pass& pass) const {
    GpuParticleVolumes volumes = constants;
    volumes.boxes = pass.read(boxes);
    volumes.densities = pass.read(densities);
    return volumes;
  }
  GpuParticleVolumes read(Pass& pass) const {
    GpuParticleVolumes volumes = readShadows(pass);
    volumes.light = pass.read(light);
    return volumes;
  }
};

}  // namespace kerare
