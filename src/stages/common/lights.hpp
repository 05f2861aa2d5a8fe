#pragma once

#include "graph/graph.hpp"
#include "stages/common/lights.h"

namespace kerare {

struct Lights {
  Buffer list;
  uint count = 0;

  GpuLights read(Pass& pass) const { return {pass.read(list), count, 0}; }
};

}  // namespace kerare
