#include "stages/camera/taa/taa.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/camera/taa/params.h"
#include "stages/camera/taa/shading_changes.hpp"

namespace kerare {
namespace {

double halton(uint index, uint base) {
  double value = 0;
  for (double digit = 1.0 / base; index > 0; index /= base, digit /= base) value += digit * (index % base);
  return value;
}

/// A Gaussian over three samples, which lie `jitter` from the centres of pixels `spacing` apart.
vec3 reconstructionWeights(double jitter, double spacing = 1) {
  constexpr double deviation = 0.35;
  const dvec3 distances = dvec3(-spacing, 0, spacing) + jitter;
  return glm::exp(distances * distances / (-2 * deviation * deviation));
}

}  // namespace

dvec2 taaJitter(uint frame) {
  constexpr uint period = 8;
  return dvec2(halton(frame % period, 2) + 0.5 / period, halton(frame % period + 1, 3)) - 0.5;
}

float taaBlend(const Frame& frame) { return frame.temporal ? frame.settings<TaaSettings>().blend : 1; }

Image addTaa(const Frame& frame, const TaaInputs& picture) {
  Graph& graph = frame.graph;
  if (!frame.temporal) {
    graph.skip("taa", frame.role.still ? "this is a still" : "taa.enabled is off");
    return picture.color;
  }
  const MotionVectors& motionVectors = picture.motionVectors;
  const History<Image> history = graph.history("taa", motionVectors.view.size, picture.color.format(), Resized::Keep);
  const bool hasHistory = history.previous && picture.previousDepth;
  const vec3 shaded = reconstructionWeights(motionVectors.view.jitter.x, motionVectors.parity ? 2 : 1);
  const vec3 between = reconstructionWeights(motionVectors.view.jitter.x) * vec3(1, 0, 1);
  const ShadingChanges changes = findShadingChanges(frame);
  Pass pass = graph.pass("taa");
  TaaParams params{.motionVectors = motionVectors.read(pass),
                   .color = pass.read(picture.color),
                   .reactive = pass.read(picture.reactive),
                   .history = pass.read(history.previous),
                   .previousDepth = pass.read(picture.previousDepth),
                   .particles = pass.read(picture.particles.current),
                   .previousParticles =
                       pass.read(picture.particles.previous ? picture.particles.previous : picture.particles.current),
                   .weightsX = shaded,
                   .weightsY = reconstructionWeights(motionVectors.view.jitter.y),
                   .weightsBetween = between,
                   .fractionBetween = (between.x + between.z) / (between.x + shaded.y + between.z),
                   .parity = static_cast<float>(motionVectors.parity.value_or(0)),
                   .resting = motionVectors.anythingMoves() || picture.animated ? 0U : 1U,
                   .previousTexelJitter = motionVectors.texelJitter(true),
                   .historyScale = frame.preExposure / frame.previousPreExposure,
                   // The first frames after a cut count equally, so that the picture settles fast.
                   .blend = std::max(taaBlend(frame), 1 / static_cast<float>(frame.role.age + 1)),
                   .lightChanged = changes.light ? 1U : 0U,
                   .decalsChanged = std::ranges::max(changes.decals)};
  std::ranges::copy(changes.decals, std::begin(params.repainted));
  pass.fullscreen(shaders::taa.with("HAS_HISTORY", hasHistory)
                      .with("SKIPS_EVEN_QUADS", graph.device().capabilities().isCpu)
                      .with("HAS_MOTION", motionVectors.hasMotion())
                      .with("HAS_REACTIVE_MASK", picture.reactive)
                      .with("INTERLACED", motionVectors.parity.has_value())
                      .with("HAS_PARTICLES", picture.particles.current),
                  params, history.current);
  return history.current;
}

}  // namespace kerare
