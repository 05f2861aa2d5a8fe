#include "services/paths/emitters.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/convert.hpp"
#include "scene/panorama.hpp"
#include "scene/texels.hpp"
#include "services/paths/sources.h"
#include "services/rays/host_coverage.hpp"

namespace kerare {
namespace {

// What is left out is still found by the rays that happen to hit it.
constexpr std::size_t maxEmitters = std::size_t{1} << 21;

float emissionOf(const Material& material) {
  return material.unlit ? 0 : luminance(toGlm(material.emissive)) * material.emissiveStrength;
}

/// An estimate, which need only be near: a bright texel that it misses is found by the rays that hit it.
double powerOf(const TracedInstance& instance, const Material& material, uint triangle) {
  constexpr std::array<vec3, 4> points{
      vec3(1 / 3.0F), {0.7F, 0.15F, 0.15F}, {0.15F, 0.7F, 0.15F}, {0.15F, 0.15F, 0.7F}};
  float texture = 0;
  for (const vec3 point : points) {
    const vec3 stored =
        sampleTexture(material.emissiveTexture, *instance.geometry, cornersOf(instance, triangle), point);
    texture += luminance(stored * stored);
  }
  const dmat3 at = anchoredTriangle(instance, triangle);
  return glm::length(glm::cross(at[1] - at[0], at[2] - at[0])) * static_cast<double>(texture * emissionOf(material));
}

}  // namespace

std::vector<float> buildCdf(const std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (!(total > 0) || !std::isfinite(total)) return {};
  std::vector<float> cdf{0};
  double sum = 0;
  for (const double weight : weights) cdf.push_back(static_cast<float>((sum += weight) / total));
  return cdf;
}

bool emits(const TracedScene& scene, uint row) {
  const std::optional<TracedInstance>& instance = scene.instances[row];
  return instance && !instance->shell && emissionOf(scene.materials[instance->material]) > 0;
}

Emitters listEmitters(const TracedScene& scene) {
  Emitters emitters{.firstOfInstance = std::vector<uint>(scene.instances.size(), NO_HIT)};
  std::vector<double> powers;
  for (uint row = 0; row < scene.instances.size(); ++row) {
    if (!emits(scene, row)) continue;
    const TracedInstance& instance = scene.instances[row].value();
    const std::size_t count = instance.indices->size() / 3;
    if (powers.size() + count > maxEmitters) continue;
    emitters.firstOfInstance[row] = static_cast<uint>(powers.size());
    for (uint triangle = 0; triangle < count; ++triangle) {
      emitters.triangles.push_back({row, triangle});
      powers.push_back(powerOf(instance, scene.materials[instance.material], triangle));
    }
  }
  emitters.cdf = buildCdf(powers);
  return emitters;
}

std::vector<float> buildSkyCdf(const Panorama& given, bool fine) {
  const uint side = fine ? FINE_SKY_CELLS : COARSE_SKY_CELLS;
  const uvec2 size(4 * side, 2 * side);
  const Panorama resized = uvec2(given.width, given.height) != size ? resample(given, size) : Panorama();
  const Panorama& panorama = resized.width > 0 ? resized : given;
  std::vector<double> powers(std::size_t{side} * side);
  const float mean = luminance(meanRadiance(panorama));
  // A filtered texel reaches into the cells around it, and a sun there would be a speck in every picture.
  const float reach = fine ? 0.6F : 0;
  for (uint y = 0; y < panorama.height; ++y) {
    const float solidAngle = texelSolidAngle(panorama, y);
    for (uint x = 0; x < panorama.width; ++x) {
      const vec2 place = (toOctahedron(texelDirection(panorama, x, y)) * 0.5F + 0.5F) * static_cast<float>(side);
      // Surfaces find the dimmer half of the sky well enough themselves (Karlík et al. 2019, "MIS Compensation").
      const float radiance = luminance(texelOf(panorama, x, y));
      const float power = std::max(radiance - 0.5F * mean, 0.1F * radiance + 1e-30F) * solidAngle;
      for (const vec2 corner : {vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1)}) {
        const uvec2 cell = glm::clamp(place + corner * reach, 0.0F, static_cast<float>(side - 1));
        powers[cell.y * side + cell.x] += static_cast<double>(power);
      }
    }
  }
  return buildCdf(powers);
}

}  // namespace kerare
