#include "stages/lighting/probes/smoothing.hpp"

#include <set>

namespace kerare {
namespace {

using Pairs = std::set<std::pair<uint, uint>>;

/// Each once, with the lesser first.
Pairs pairsInSight(const BakedLight& baked) {
  Pairs pairs;
  for (std::size_t i = 0; i < baked.tetrahedra.size(); ++i) {
    for (int bit = 0; bit < 16; ++bit) {
      const uint from = baked.tetrahedra[i][bit / 4];
      const uint to = baked.tetrahedra[i][bit % 4];
      if (from < to && (baked.mutualVisibility[i] >> bit & 1U) != 0) pairs.emplace(from, to);
    }
  }
  return pairs;
}

uint indexOf(uint probe, uint texel) {
  constexpr uint side = BakedLight::lightSide;
  const uvec2 tile(probe % BakedLight::probesInARow, probe / BakedLight::probesInARow);
  return (tile.y * side + texel / side) * BakedLight::probesInARow * side + tile.x * side + texel % side;
}

struct Estimate {
  vec3 mean;
  float variance;
};

/// Each round reaches one probe farther, and trusts what the last has left more.
void smooth(std::vector<Estimate>& texels, const Pairs& pairs) {
  constexpr int rounds = 4;
  constexpr float tolerance = 2.5F;      // in variances
  constexpr float varianceLeft = 0.55F;  // by a round, whose neighbours come to share their noise
  constexpr float mostWeight = 0.5F;     // of a neighbour, where the probe itself has 1
  for (int round = 0; round < rounds; ++round) {
    std::vector<Estimate> sums = texels;
    std::vector<float> totals(texels.size(), 1);
    for (const auto& [first, second] : pairs) {
      for (uint texel = 0; texel < BakedLight::lightSide * BakedLight::lightSide; ++texel) {
        const uint a = indexOf(first, texel);
        const uint b = indexOf(second, texel);
        const float apart = luminance(glm::abs(texels[a].mean - texels[b].mean));
        const float weight =
            mostWeight * std::exp(-apart * apart / (tolerance * (texels[a].variance + texels[b].variance)));
        if (!(weight > 0)) continue;
        for (const auto& [to, from] : {std::pair(a, b), std::pair(b, a)}) {
          sums[to].mean += weight * texels[from].mean;
          sums[to].variance += weight * texels[from].variance;
          totals[to] += weight;
        }
      }
    }
    for (std::size_t i = 0; i < texels.size(); ++i)
      texels[i] = {sums[i].mean / totals[i], varianceLeft * sums[i].variance / totals[i]};
  }
}

/// Rays are stratified, so only those along the sky's outline are in doubt.
float varianceOfSky(float share, uint rays) {
  const float counted = 0.4F * static_cast<float>(rays);  // what a cosine lobe's are worth
  return std::sqrt(std::max(std::min(share, 1 - share), 0.0F) * counted) / (3 * counted * counted);
}

}  // namespace

std::vector<vec4> smoothProbes(const BakedLight& baked, std::span<const vec4> light, std::span<const float> variance,
                               uint rays) {
  const Pairs pairs = pairsInSight(baked);
  std::vector<Estimate> bounce(light.size());
  std::vector<Estimate> sky(light.size());
  for (std::size_t i = 0; i < light.size(); ++i) {
    bounce[i] = {vec3(light[i]), variance[i]};
    sky[i] = {vec3(light[i].a), varianceOfSky(light[i].a, rays)};
  }
  smooth(bounce, pairs);
  smooth(sky, pairs);
  std::vector<vec4> result(light.size());
  for (std::size_t i = 0; i < light.size(); ++i) result[i] = vec4(bounce[i].mean, sky[i].mean.x);
  return result;
}

}  // namespace kerare
