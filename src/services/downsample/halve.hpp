#pragma once

#include "graph/graph.hpp"
#include "services/downsample/halve.h"
#include "shaders.hpp"

namespace kerare {

/// The next level of a blurred pyramid.
inline Image addHalve(Graph& graph, const char* name, Image source, Format format) {
  const Image half = graph.image(name, divideUp(source.size(), uvec2(2)), format);
  Pass pass = graph.pass(name);
  pass.fullscreen(shaders::halve, HalveParams{pass.read(source), 1.0F / vec2(half.size()), 1.0F / vec2(source.size())},
                  half);
  return half;
}

}  // namespace kerare
