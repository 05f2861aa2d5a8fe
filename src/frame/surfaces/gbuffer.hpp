#pragma once

#include "frame/surfaces/gbuffer.h"
#include "graph/graph.hpp"

namespace kerare {

/// The nearest opaque surface of each pixel.
struct GBuffer {
  Image depth;             ///< metres along the view axis, or SKY_DEPTH
  Image surface;           ///< four words; see gbuffer.glsl
  float emissionUnit = 1;  ///< the cd/m² that a stored emission of 1 stands for
  Image occlusion;         ///< at half size; see occlusion.glsl; empty if there is none
  Image bareSurface;       ///< `surface` before decals and rain; empty if there are none

  /// The same with a new `surface`, for a pass to fill.
  [[nodiscard]] GBuffer decorated(Graph& graph, const char* name) const {
    return {depth, graph.image(name, surface.size(), surface.format()), emissionUnit, occlusion,
            bareSurface ? bareSurface : surface};
  }

  [[nodiscard]] GBuffer withDepth(Image other) const { return {other, surface, emissionUnit, occlusion, bareSurface}; }
  [[nodiscard]] GBuffer withOcclusion(Image other) const { return {depth, surface, emissionUnit, other, bareSurface}; }

  GpuGBuffer read(Pass& pass) const {
    return {pass.read(depth), pass.read(surface), pass.read(occlusion), 1.0F / vec2(glm::max(occlusion.size(), 1U)),
            emissionUnit};
  }
};

}  // namespace kerare
