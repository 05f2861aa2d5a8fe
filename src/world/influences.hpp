#pragma once

#include "scene/geometry.hpp"
#include "world/gpu_scene.h"

namespace kerare {

/// Set after set.
inline std::vector<GpuInfluences> packInfluences(const Geometry& geometry) {
  std::vector<GpuInfluences> packed;
  for (const std::vector<Influences>& set : geometry.influences) {
    for (const auto& [j, w] : set) {
      packed.push_back({{j[0] | uint{j[1]} << 16U, j[2] | uint{j[3]} << 16U}, {{w.x, w.y}, {w.z, w.w}}});
    }
  }
  return packed;
}

}  // namespace kerare
