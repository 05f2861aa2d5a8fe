#pragma once

#include "frame/surfaces/coarse_samples.h"
#include "graph/graph.hpp"

namespace kerare {

/// Where materials and light are evaluated. Empty if that is in each pixel.
struct CoarseSamples {
  Buffer counts, list;
  Image quads;
  uvec2 size{0};

  explicit operator bool() const { return static_cast<bool>(quads); }

  [[nodiscard]] uvec2 blocks() const { return divideUp(size, uvec2(COARSE_BLOCK)); }

  GpuCoarseSamples read(Pass& pass) const {
    return {pass.read(counts),
            pass.read(list),
            pass.read(quads),
            static_cast<int>(blocks().x),
            size,
            1.0F / vec2(glm::max(quads.size(), 1U))};
  }
};

}  // namespace kerare
