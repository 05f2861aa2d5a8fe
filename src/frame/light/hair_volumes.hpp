#pragma once

#include "frame/light/hair_volumes.h"
#include "graph/graph.hpp"

namespace kerare {

/// Empty without hair.
struct HairVolumes {
  Image densities;
  Buffer boxes;
  GpuHairVolumes constants{};  ///< all but those two

  GpuHairVolumes read(Pass& pass) const {
    GpuHairVolumes volumes = constants;
    volumes.densities = pass.read(densities);
    volumes.boxes = pass.read(boxes);
    return volumes;
  }
};

}  // namespace kerare
