#include "stages/camera/taa/taa.hpp"

#include <algorithm>
#include <bit>

#include "frame/camera/background.hpp"
#include "shaders.hpp"
#include "stages/camera/taa/params.h"
#include "stages/camera/taa/temporal_frame.hpp"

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

Image addResolve(const Frame& frame, const TemporalFrame& temporal) {
  const MotionVectors& motionVectors = temporal.picture.motionVectors;
  const vec3 shaded = reconstructionWeights(motionVectors.view.jitter.x, motionVectors.parity ? 2 : 1);
  const vec3 between = reconstructionWeights(motionVectors.view.jitter.x) * vec3(1, 0, 1);
  Pass pass = frame.graph.pass("taa");
  const TaaParams params{.temporal = temporal.read(pass),
                         .weightsX = shaded,
                         .weightsY = reconstructionWeights(motionVectors.view.jitter.y),
                         .weightsBetween = between,
                         .fractionBetween = (between.x + between.z) / (between.x + shaded.y + between.z),
                         .parity = static_cast<float>(motionVectors.parity.value_or(0)),
                         .resting = motionVectors.anythingMoves() || temporal.picture.animated ? 0U : 1U,
                         // The first frames after a cut count equally, so that the picture settles fast.
                         .blend = std::max(taaBlend(frame), 1 / static_cast<float>(frame.role.age + 1))};
  pass.fullscreen(temporal.program(shaders::taa).with("INTERLACED", motionVectors.parity.has_value()), params,
                  temporal.history.current);
  return temporal.history.current;
}

Image addTemporalUpscale(const Frame& frame, const TemporalFrame& temporal) {
  Graph& graph = frame.graph;
  const bool opaque = frame.settings<BackgroundSettings>().showsSky();
  const History<Image> weights =
      opaque ? History<Image>() : graph.history("history weights", frame.outputSize, Format::R8, Resized::Keep);
  Pass pass = graph.pass("temporal upscale");
  const TemporalUpscaleParams params{.temporal = temporal.read(pass),
                                     .weights = pass.read(weights.previous),
                                     .greatestWeight = 0.25F / taaBlend(frame)};
  pass.fullscreen(
      temporal.program(shaders::temporalUpscale).with("OPAQUE", opaque).with("HAS_WEIGHTS", weights.previous), params,
      Canvas{{temporal.history.current, weights.current}});
  return temporal.history.current;
}

}  // namespace

dvec2 taaJitter(uint frame, float scale) {
  // Eight samples for each pixel of the result.
  const uint period = std::bit_ceil(static_cast<uint>(8 / (scale * scale)));
  return dvec2(halton(frame % period, 2) + 0.5 / period, halton(frame % period + 1, 3)) - 0.5;
}

float taaBlend(const Frame& frame) { return frame.temporal ? frame.settings<TaaSettings>().blend : 1; }

Image addTaa(const Frame& frame, const TaaInputs& picture) {
  if (!frame.temporal) {
    frame.graph.skip("taa", frame.role.still ? "this is a still" : "taa.enabled is off");
    return picture.color;
  }
  const TemporalFrame temporal(frame, picture);
  return frame.upscalesOverTime ? addTemporalUpscale(frame, temporal) : addResolve(frame, temporal);
}

}  // namespace kerare
