#include "stages/lighting/probes/smoothing.hpp"

#include <set>

namespace kerare {
namespace {

/// Each once, with the lesser first.
std::set<std::pair<uint, uint>> pairsInSight(const BakedLight& baked) {
  std::set<std::pair<uint, uint>> pairs;
  for (std::size_t i = 0; i < baked.tetrahedra.size(); ++i) {
    for (int bit = 0; bit < 16; ++bit) {
      const uint from = baked.tetrahedra[i][bit / 4];
      const uint to = baked.tetrahedra[i][bit % 4];
      if (from < to && (baked.mutualVisibility[i] >> bit & 1U) != 0) pairs.emplace(from, to);
    }
  }
  return pairs;
}

}  // namespace

std::vector<vec4> smoothProbes(const BakedLight& baked, std::span<const vec4> light, std::span<const float> variance) {
  constexpr uint side = BakedLight::lightSide;
  const auto indexOf = [](uint probe, uint texel) {
    const uvec2 tile(probe % BakedLight::probesInARow, probe / BakedLight::probesInARow);
    return (tile.y * side + texel / side) * BakedLight::probesInARow * side + tile.x * side + texel % side;
  };
  constexpr float tolerance = 2.5F;   // in variances
  constexpr float mostWeight = 0.5F;  // of a neighbour, where the probe itself has 1
  std::vector<vec4> sums;
  sums.reserve(light.size());
  for (const vec4& texel : light) sums.emplace_back(vec3(texel), 1);
  for (const auto& [first, second] : pairsInSight(baked)) {
    for (uint texel = 0; texel < side * side; ++texel) {
      const uint a = indexOf(first, texel);
      const uint b = indexOf(second, texel);
      const float apart = luminance(glm::abs(vec3(light[a] - light[b])));
      const float weight = mostWeight * std::exp(-apart * apart / (tolerance * (variance[a] + variance[b])));
      if (!(weight > 0)) continue;
      sums[a] += weight * vec4(vec3(light[b]), 1);
      sums[b] += weight * vec4(vec3(light[a]), 1);
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = vec4(vec3(sums[i]) / sums[i].w, light[i].a);
  return sums;
}

}  // namespace kerare
