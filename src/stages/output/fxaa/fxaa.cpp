#include "stages/output/fxaa/fxaa.hpp"

#include "shaders.hpp"
#include "stages/output/fxaa/params.h"

namespace kerare {

Image addFxaa(const Frame& frame, Image color) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<FxaaSettings>();
  if (!settings.enabled || frame.isAveraged()) {
    graph.skip("fxaa", settings.enabled ? "a still's samples are averaged" : "fxaa.enabled is off");
    return color;
  }
  const Image smoothed = graph.image("smoothed", color.size(), color.format());
  Pass pass = graph.pass("fxaa");
  pass.fullscreen(shaders::fxaa, FxaaParams{pass.read(color), 1.0F / vec2(color.size()), settings.threshold}, smoothed);
  return smoothed;
}

}  // namespace kerare
