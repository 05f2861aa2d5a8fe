#pragma once

#include "frame/surfaces/coarse_samples.hpp"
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
  CoarseSamples samples{};
  Image packedSurface{};  ///< `surface` for those samples alone; empty if there are none, or if it has been decorated
  Image unlit{};          ///< after the forward pipeline: in green, the share of each pixel that is unlit

  /// The same with a new `surface`, for a pass to fill.
  [[nodiscard]] GBuffer decorated(Graph& graph, const char* name) const {
    GBuffer copy = *this;
    copy.surface = graph.image(name, surface.size(), surface.format());
    copy.bareSurface = bareSurface ? bareSurface : surface;
    copy.packedSurface = {};
    return copy;
  }

  [[nodiscard]] GBuffer withDepth(Image other) const { return with(&GBuffer::depth, other); }
  [[nodiscard]] GBuffer withOcclusion(Image other) const { return with(&GBuffer::occlusion, other); }
  /// For a pass that can read `packedSurface`. If all do, it is never expanded.
  [[nodiscard]] GBuffer packedIfPossible() const {
    return with(&GBuffer::surface, packedSurface ? packedSurface : surface);
  }

  [[nodiscard]] GBuffer with(Image GBuffer::* member, Image other) const {
    GBuffer copy = *this;
    copy.*member = other;
    return copy;
  }

  GpuGBuffer read(Pass& pass) const {
    return {pass.read(depth), pass.read(surface), pass.read(occlusion), 1.0F / vec2(glm::max(occlusion.size(), 1U)),
            emissionUnit};
  }
};

}  // namespace kerare
