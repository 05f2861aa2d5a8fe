#include "frame/camera/exposure_guess.hpp"

#include <algorithm>

#include "frame/light/light_set.hpp"
#include "kerare/studios.hpp"

namespace kerare {

bool isLightKnown(const FrameContext& frame) {
  const Content& content = frame.world.content();
  const Environment environment = content.environment();
  return content.lights.size() == 0 && !studioNameOf(environment).empty() && environment.color == Environment().color &&
         !environment.sky;
}

float guessExposure(const FrameContext& frame) {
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
  float white = frame.environmentLuminance + static_cast<float>(illuminance) / (2 * pi);
  if (!(white > 0)) white = frame.world.materials().brightestEmission();
  return white > 0 ? glm::clamp(0.7F / white, 1e-15F, 1e15F) : 1;
}

}  // namespace kerare
