#include "stages/camera/accumulate/accumulate.hpp"

#include "shaders.hpp"
#include "stages/camera/accumulate/params.h"

namespace kerare {

dvec2 stillJitter(uint index, uint count) {
  // Opposite pairs along a golden spiral, and the centre if one is left over.
  constexpr double deviation = 0.41;
  const uint pair = index / 2;
  const uint pairs = count / 2;
  if (pair == pairs) return dvec2(0);
  const double radius = deviation * std::sqrt(-2 * std::log(1 - (pair + 0.5) / pairs));
  const double angle = std::numbers::pi * (pair * std::numbers::phi + index % 2) + 0.4;
  return dvec2(std::cos(angle), std::sin(angle)) * radius;
}

Image addAccumulate(const Frame& frame, const char* name, Image color) {
  Graph& graph = frame.graph;
  if (!frame.isAveraged() || !color) {
    graph.skip("accumulate", "this is not a still of several samples");
    return color;
  }
  const uint index = frame.role.age;
  const History<Image> history = graph.history(name, color.size(), Format::Rgba32f);
  const Image mean =
      index + 1 == frame.samples ? graph.image("mean color", color.size(), color.format()) : history.current;
  Pass pass = graph.pass("accumulate");
  const AccumulateParams params{.color = pass.read(color),
                                .mean = pass.read(index > 0 ? history.previous : color),
                                .weight = 1 / static_cast<float>(index + 1)};
  pass.fullscreen(shaders::accumulate, params, mean);
  return mean;
}

}  // namespace kerare
