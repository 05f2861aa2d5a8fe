#pragma once

#include "frame/light/environment.h"
#include "graph/graph.hpp"

namespace kerare {

/// The light from far away, ready for shading. The first two images are empty if it is the same from everywhere.
struct EnvironmentLight {
  Image filtered;
  Image panorama;
  Image brdfTable;
  vec3 scale{0};
  vec2 rotation{1, 0};

  GpuEnvironment read(Pass& pass) const {
    return {pass.read(filtered), pass.read(panorama), pass.read(brdfTable), scale, rotation};
  }
};

}  // namespace kerare
