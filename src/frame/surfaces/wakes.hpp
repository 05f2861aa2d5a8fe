#pragma once

#include "frame/surfaces/wakes.h"
#include "graph/graph.hpp"

namespace kerare {

/// Of one water; empty if nothing has moved in the part of it that is in view.
struct Wakes {
  struct Map {
    Image waves;
    vec2 uvAtEye{0}, uvPerMetre{0};
  };
  std::vector<Map> maps;

  GpuWakes read(Pass& pass) const {
    GpuWakes wakes{};
    for (const Map& map : maps) wakes.maps[wakes.count++] = {pass.read(map.waves), map.uvAtEye, map.uvPerMetre};
    return wakes;
  }
};

}  // namespace kerare
