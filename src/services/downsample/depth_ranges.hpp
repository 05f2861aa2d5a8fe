#pragma once

#include "graph/graph.hpp"
#include "services/downsample/depth_ranges.h"
#include "shaders.hpp"

namespace kerare {

/// `name` is that of the pass.
inline Image addDepthRanges(Graph& graph, const char* name, Image depth) {
  const Image ranges = graph.image("depth ranges", divideUp(depth.size(), uvec2(DEPTH_TILE)), Format::Rg32f);
  Pass pass = graph.pass(name);
  pass.fullscreen(shaders::depthRanges, DepthRangesParams{1.0F / vec2(depth.size()), pass.read(depth)}, ranges);
  return ranges;
}

}  // namespace kerare
