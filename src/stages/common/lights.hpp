#pragma once

#include "graph/graph.hpp"
#include "stages/common/lights.h"

namespace kerare {

/// The frame's lights on the GPU.
struct Lights {
  Buffer list, shadowMaps, cells, indices;
  Image sunAtlas, localAtlas;
  GpuLights constants{};  ///< all but the addresses and images
  uint sunCount = 0;
  uint features = 0;

  GpuLights read(Pass& pass) const {
    const auto atlas = [&](Image image) {
      return GpuShadowAtlas{pass.read(image), 1.0F / vec2(glm::max(image.size(), 1U))};
    };
    GpuLights lights = constants;
    lights.list = pass.read(list);
    lights.shadowMaps = pass.read(shadowMaps);
    lights.grid.cells = pass.read(cells);
    lights.grid.indices = pass.read(indices);
    lights.sunAtlas = atlas(sunAtlas);
    lights.localAtlas = atlas(localAtlas);
    return lights;
  }
};

}  // namespace kerare
