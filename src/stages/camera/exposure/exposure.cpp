#include "stages/camera/exposure/exposure.hpp"

#include <algorithm>

#include "frame/light/light_set.hpp"
#include "shaders.hpp"
#include "stages/camera/exposure/params.h"

namespace kerare {
namespace {

/// In the studio a black model should stay black, and a white one white.
bool isLightKnown(const FrameContext& frame) {
  const Content& content = frame.world.content();
  return content.lights.size() == 0 && content.environment() == Environment::studio();
}

}  // namespace

float guessExposure(const FrameContext& frame, float environmentLuminance) {
  if (isLightKnown(frame)) return 1;
  const dvec3 subject =
      frame.view.eye - frame.view.axes[2] * std::min(frame.focus, farthestDistance(frame.surroundings, frame.view.eye));
  const double nearest = std::max(frame.surroundings.radius() / 4, 1e-9);
  double illuminance = 0;
  frame.world.content().lights.forEach([&](uint, const PlacedLight& placed) {
    const double distance = std::max(glm::distance(dvec3(placed.worldFromLight[3]), subject), nearest);
    const Light& light = placed.light;
    const double strength =
        peakIntensity({.light = &light, .profilePeak = light.profile ? std::ranges::max(light.profile->candela) : 1});
    illuminance += placed.light.type == Light::Type::Sun ? strength : strength / (distance * distance);
  });
  float white = environmentLuminance + static_cast<float>(illuminance) / (2 * pi);
  if (!(white > 0)) white = frame.world.materials().brightestEmission();
  return white > 0 ? glm::clamp(0.7F / white, 1e-15F, 1e15F) : 1;
}

Buffer addExposure(Graph& graph, const FrameContext& frame, const ExposureSettings& settings, Image color, Image mask,
                   Image unlit, bool adapt) {
  if (!settings.automatic) {
    graph.skip("exposure", "exposure.auto is off");
    return {};
  }
  const float low = std::min(settings.lowPercentile, settings.highPercentile - 1);
  const vec2 rates(settings.brightenRate, settings.darkenRate);

  const Buffer gain = graph.buffer("gain", sizeof(float));
  Pass pass = graph.pass("meter");
  const MeterParams params{.gain = pass.write(gain),
                           .color = pass.read(color),
                           .mask = pass.read(mask),
                           .unlit = pass.read(unlit),
                           .outdoorUnit = frame.world.content().environment().sky ? 1 / frame.preExposure : 0,
                           .grid = glm::min(color.size(), uvec2(160, 96)),
                           .percentiles = vec2(low, settings.highPercentile) / 100.0F,
                           .compensation = std::exp2(settings.compensation),
                           .fixedGain = isLightKnown(frame) ? 1 / frame.preExposure : 0,
                           .adaptation = adapt ? 1.0F - glm::exp(-rates * frame.timeStep) : vec2(1)};
  pass.dispatch(shaders::meter.with("METERING", settings.metering).with("MASKED", mask).with("UNLIT", unlit), params,
                uvec2(1));
  return gain;
}

}  // namespace kerare
