#pragma once

#include "frame/light/hair_volumes.h"
#include "graph/graph.hpp"

namespace kerare {

/// Empty without hair.
struct HairVolumes {
  Image densities;
  GpuHairVolumes constants{};  ///< all but the image

  GpuHairVolumes read(Pass& pass) const {
    GpuHairVolumes volumes = constants;
    volumes.densities = pass.read(densities);
    return volumes;
  }
};

}  // namespace kerare
