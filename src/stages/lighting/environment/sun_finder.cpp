#include "stages/lighting/environment/sun_finder.hpp"

#include <algorithm>

#include "scene/panorama.hpp"

namespace kerare {
namespace {

constexpr float discDegrees = 5;
constexpr float ringDegrees = 8;
constexpr float minContrast = 30;
constexpr float minFraction = 0.08F;

struct Texel {
  std::size_t index;
  vec3 direction;
  vec3 radiance;
  float solidAngle;
};

uvec2 brightestTexel(const Panorama& panorama) {
  const auto index = static_cast<uint>((std::ranges::max_element(panorama.rgb) - panorama.rgb.begin()) / 3);
  return {index % panorama.width, index / panorama.width};
}

std::vector<Texel> texelsNear(const Panorama& panorama, vec3 axis, float degrees) {
  const float cosine = std::cos(glm::radians(degrees));
  std::vector<Texel> texels;
  for (uint y = 0; y < panorama.height; ++y) {
    if (std::abs(std::acos(texelDirection(panorama, 0, y).y) - std::acos(axis.y)) > glm::radians(degrees)) continue;
    const float solidAngle = texelSolidAngle(panorama, y);
    for (uint x = 0; x < panorama.width; ++x) {
      const vec3 direction = texelDirection(panorama, x, y);
      if (glm::dot(direction, axis) < cosine) continue;
      texels.push_back(
          {std::size_t{3} * (std::size_t{y} * panorama.width + x), direction, texelOf(panorama, x, y), solidAngle});
    }
  }
  return texels;
}

}  // namespace

std::optional<FoundSun> extractSun(Panorama& panorama) {
  const uvec2 peak = brightestTexel(panorama);
  const vec3 axis = texelDirection(panorama, peak.x, peak.y);
  std::vector<Texel> disc = texelsNear(panorama, axis, ringDegrees);
  // The sky's level is the brightest in a ring around the spot: a large lamp fills the ring too, and is left alone.
  vec3 sky(0);
  std::erase_if(disc, [&](const Texel& texel) {
    const bool inRing = glm::dot(texel.direction, axis) < std::cos(glm::radians(discDegrees));
    if (inRing) sky = glm::max(sky, texel.radiance);
    return inRing;
  });
  if (!(luminance(texelOf(panorama, peak.x, peak.y)) > minContrast * luminance(sky))) return std::nullopt;

  const auto excess = [&](const Texel& texel) { return glm::max(texel.radiance - sky, 0.0F) * texel.solidAngle; };
  FoundSun sun{vec3(0), vec3(0), 0};
  for (const Texel& texel : disc) {
    sun.illuminance += excess(texel);
    sun.towards += texel.direction * luminance(excess(texel));
  }
  const float total = luminance(sun.illuminance);
  if (!(total > minFraction * 4 * pi * luminance(meanRadiance(panorama)))) return std::nullopt;
  sun.towards = glm::normalize(sun.towards / total);

  // The disc that would cover the same solid angle at the spot's mean brightness.
  float brightness = 0;
  for (const Texel& texel : disc) {
    brightness += luminance(excess(texel)) / total * luminance(excess(texel)) / texel.solidAngle;
    for (int channel = 0; channel < 3; ++channel) {
      panorama.rgb[texel.index + static_cast<uint>(channel)] = std::min(texel.radiance[channel], sky[channel]);
    }
  }
  sun.angularSize = glm::degrees(2 * std::sqrt(total / brightness / pi));
  return sun;
}

}  // namespace kerare
