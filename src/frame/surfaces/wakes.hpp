#pragma once

#include "frame/surfaces/wakes.h"
#include "graph/graph.hpp"

namespace kerare {

/// Of one water; empty if nothing has moved in the part of it that is in view.
struct Wakes {
  Image map;
  vec2 uvAtEye{0}, uvPerMetre{0};

  GpuWakes read(Pass& pass) const { return {pass.read(map), uvAtEye, uvPerMetre}; }
};

}  // namespace kerare
