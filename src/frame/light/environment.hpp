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
  Image backdrop{};  ///< empty if it is the panorama

  GpuEnvironment read(Pass& pass) const {
    const ImageId light = pass.read(panorama);
    return {
        pass.read(filtered), light, backdrop ? pass.read(backdrop) : light, 0, pass.read(brdfTable), scale, rotation};
  }
};

}  // namespace kerare
