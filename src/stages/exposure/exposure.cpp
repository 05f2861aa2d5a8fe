#include "stages/exposure/exposure.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/common/light_set.hpp"
#include "stages/exposure/params.h"

namespace kerare {

float guessExposure(const FrameContext& frame, float environmentLuminance) {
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
                   bool adapt) {
  if (!settings.automatic) return {};
  // In the studio the light is known, so a black model stays black and a white one white.
  const Content& content = frame.world.content();
  const bool knownLight = content.lights.size() == 0 && content.environment() == Environment::studio();
  const float low = std::min(settings.lowPercentile, settings.highPercentile - 1);
  const vec2 rates(settings.brightenRate, settings.darkenRate);

  const Buffer gain = graph.buffer("gain", sizeof(float));
  Pass pass = graph.pass("meter");
  const MeterParams params{.gain = pass.write(gain),
                           .color = pass.read(color),
                           .mask = pass.read(mask),
                           .grid = glm::min(color.size(), uvec2(160, 96)),
                           .percentiles = vec2(low, settings.highPercentile) / 100.0F,
                           .compensation = std::exp2(settings.compensation),
                           .fixedGain = knownLight ? 1 / frame.preExposure : 0,

                           .adaptation = adapt ? 1.0F - glm::exp(-rates * frame.timeStep) : vec2(1)};
  pass.dispatch({shaders::meter, settings.metering, static_cast<bool>(mask)}, params, uvec2(1));
  return gain;
}

}  // namespace kerare
