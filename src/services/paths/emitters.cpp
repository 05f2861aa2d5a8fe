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

/// Surfaces find the dimmer half of the sky well enough themselves (Karlík et al. 2019, "MIS Compensation").
double weightOfTexel(const Panorama& panorama, uint x, uint y, float mean) {
  const float radiance = luminance(texelOf(panorama, x, y));
  return double{std::max(radiance - 0.5F * mean, 0.1F * radiance + 1e-30F)} * double{texelSolidAngle(panorama, y)};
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

std::vector<float> buildSkyCdf(const Panorama& panorama) {
  std::vector<double> powers(std::size_t{SKY_CELLS} * SKY_CELLS);
  const float mean = luminance(meanRadiance(panorama));
  for (uint y = 0; y < panorama.height; ++y) {
    for (uint x = 0; x < panorama.width; ++x) {
      const uvec2 cell = glm::min(
          uvec2((toOctahedron(texelDirection(panorama, x, y)) * 0.5F + 0.5F) * float{SKY_CELLS}), SKY_CELLS - 1);
      powers[cell.y * SKY_CELLS + cell.x] += weightOfTexel(panorama, x, y, mean);
    }
  }
  return buildCdf(powers);
}

FineSkyTable buildFineSkyTable(const Panorama& panorama) {
  const uvec2 size = glm::min(uvec2(panorama.width, panorama.height), uvec2(2048, 1024));
  const Panorama smaller = size != uvec2(panorama.width, panorama.height) ? resample(panorama, size) : Panorama();
  const Panorama& source = smaller.width > 0 ? smaller : panorama;
  const float mean = luminance(meanRadiance(source));
  std::vector<double> weights(std::size_t{size.x} * size.y);
  std::vector<double> rows(size.y);
  std::vector<float> withinRows;
  for (uint y = 0; y < size.y; ++y) {
    std::vector<double> row(size.x);
    for (uint x = 0; x < size.x; ++x)
      rows[y] += weights[std::size_t{y} * size.x + x] = row[x] = weightOfTexel(source, x, y, mean);
    const std::vector<float> cdf = buildCdf(row);
    withinRows.insert(withinRows.end(), cdf.begin(), cdf.end());
  }
  const double perWeight = static_cast<double>(weights.size()) / std::accumulate(rows.begin(), rows.end(), 0.0);
  FineSkyTable table{size, buildCdf(rows)};
  table.values.insert(table.values.end(), withinRows.begin(), withinRows.end());
  for (const double weight : weights) table.values.push_back(static_cast<float>(weight * perWeight));
  return table;
}

}  // namespace kerare
