#include "stages/taa/taa.hpp"

#include "shaders.hpp"
#include "stages/taa/params.h"

namespace kerare {
namespace {

double halton(uint index, uint base) {
  double value = 0;
  for (double digit = 1.0 / base; index > 0; index /= base, digit /= base) value += digit * (index % base);
  return value;
}

/// A Gaussian over three samples that lie `jitter` from their pixels' centres.
vec3 reconstructionWeights(double jitter) {
  constexpr double deviation = 0.35;
  const dvec3 distances = dvec3(-1, 0, 1) + jitter;
  return glm::exp(distances * distances / (-2 * deviation * deviation));
}

}  // namespace

dvec2 taaJitter(uint frame) {
  constexpr uint period = 8;
  return dvec2(halton(frame % period, 2) + 0.5 / period, halton(frame % period + 1, 3)) - 0.5;
}

Image addTaa(Graph& graph, const FrameContext& frame, const TaaSettings& settings, const TaaInputs& inputs) {
  const History<Image> history = graph.history("taa", inputs.color.size(), inputs.color.format());
  const bool hasHistory = history.previous && inputs.depth.previous;
  Pass pass = graph.pass("taa");
  const TaaParams params{.view = frame.view.gpu(),
                         .reprojection = frame.reprojection(),
                         .color = pass.read(inputs.color),
                         .depth = pass.read(inputs.depth.current),
                         .motion = pass.read(inputs.motion),
                         .responsive = pass.read(inputs.responsive),
                         .history = pass.read(history.previous),
                         .previousDepth = pass.read(inputs.depth.previous),
                         .weightsX = reconstructionWeights(frame.view.jitter.x),
                         .weightsY = reconstructionWeights(frame.view.jitter.y),
                         .previousJitter = frame.previousView.jitter,
                         .historyScale = frame.preExposure / frame.previousPreExposure,
                         // The first frames after a cut count equally, so that the picture settles fast.
                         .blend = std::max(settings.blend, 1 / static_cast<float>(inputs.age + 1))};
  pass.fullscreen({shaders::taa, hasHistory, static_cast<bool>(inputs.motion), static_cast<bool>(inputs.responsive)},
                  params, history.current);
  return history.current;
}

}  // namespace kerare
