#pragma once

#include "frame/surfaces/visibility.h"
#include "graph/graph.hpp"

namespace kerare {

/// Which triangle each pixel shows.
struct Visibility {
  Buffer pixels;  ///< row by row: a triangle's id, then its depth in clip space, which is 0 for none
  Buffer draws;
  Buffer slots;
  gpu::Address materials = 0;
  Image water;  ///< the clip-space depth of water, which may lie in front; empty if there is none
  /// With MSAA: see multisamples.glsl. `pixels` then has the farthest sample, or a line in front of it.
  Image sampleIds, sampleDepths;

  [[nodiscard]] Visibility behind(Image waterDepth) const {
    return {pixels, draws, slots, materials, waterDepth, sampleIds, sampleDepths};
  }
  GpuTriangles triangles(Pass& pass) const { return {pass.read(draws), pass.read(slots), materials}; }
};

/// The transparent triangles in front of that. Empty if the scene has none.
struct Layers {
  Buffer heads, list;
  Buffer count;  ///< one word: how many there were, which may be more than the list held
};

}  // namespace kerare
