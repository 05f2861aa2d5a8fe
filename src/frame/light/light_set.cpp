#include "frame/light/light_set.hpp"

#include "core/convert.hpp"

namespace kerare {

double peakIntensity(const ActiveLight& active) {
  const Light& light = *active.light;
  float scale = 1;
  if (light.type == Light::Type::Rectangle) scale = light.width * light.height;
  if (light.type == Light::Type::Capsule) scale = light.radius * (2 * light.width + pi * light.radius);
  return static_cast<double>(maxComponent(toGlm(light.color)) * light.intensity) *
         static_cast<double>(scale * active.profilePeak);
}

}  // namespace kerare
