// Halves an image with a filter of 13 taps (Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced
// Warfare").
// Reads: an image.
// Writes: the image at half size.

#pragma once

#include "graph/graph.hpp"
#include "services/downsample/downsample.h"
#include "shaders.hpp"

namespace kerare {

enum class Halving { Wide, Tent };

/// The next level of a blurred pyramid. A tent takes 4 taps, and does for a level that wider ones follow.
inline Image addDownsample(Graph& graph, const char* name, Image source, Format format,
                           Halving halving = Halving::Wide) {
  const Image half = graph.image(name, divideUp(source.size(), uvec2(2)), format);
  Pass pass = graph.pass(name);
  pass.fullscreen(shaders::downsample.with("TENT", halving == Halving::Tent),
                  DownsampleParams{pass.read(source), 1.0F / vec2(half.size()), 1.0F / vec2(source.size())}, half);
  return half;
}

}  // namespace kerare
