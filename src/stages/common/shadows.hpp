#pragma once

#include "graph/graph.hpp"
#include "stages/common/lights.h"

namespace kerare {

/// The frame's shadow maps, and which belong to each light of a `LightSet`.
struct Shadows {
  struct OfLight {
    uint firstMap = 0;
    uint maps = 0;
    std::vector<double> cascadeEnds;  ///< metres from the eye
  };

  Image sunAtlas, localAtlas;
  std::vector<GpuShadowMap> maps;
  std::vector<OfLight> suns, locals;
  uint features = 0;
  float contactLength = 0;
};

}  // namespace kerare
