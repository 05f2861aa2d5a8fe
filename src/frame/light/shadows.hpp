#pragma once

#include "frame/light/lights.h"
#include "graph/graph.hpp"

namespace kerare {

/// An atlas of shadow maps. `tintDepth` and `tint` are empty if nothing is transparent.
struct ShadowImages {
  Image depth, tintDepth, tint;
  Image half;  ///< `depth` at half size; empty unless fog, shafts or particles need it

  GpuShadowAtlas read(Pass& pass) const {
    return {pass.read(depth), pass.read(tintDepth), pass.read(tint), 1.0F / vec2(glm::max(depth.size(), 1U))};
  }
};

/// The frame's shadow maps, and which belong to each light of a `LightSet`.
struct Shadows {
  struct OfLight {
    uint firstMap = 0;
    uint maps = 0;
    std::vector<double> cascadeEnds;  ///< metres from the eye
  };

  ShadowImages sunAtlas, localAtlas;
  std::vector<GpuShadowMap> maps;
  std::vector<OfLight> suns, locals;
  uint features = 0;
  float contactLength = 0;
};

}  // namespace kerare
