#include "stages/lighting/noise/noise.hpp"

#include <algorithm>

namespace kerare {
namespace {

struct NoiseTile {
  gpu::ImageRef image;
};

constexpr uint tileSide = BLUE_NOISE_SIZE;
constexpr uint tileTexels = tileSide * tileSide;

}  // namespace

// Each point goes into the largest void that the earlier ones leave (Ulichney 1993, "The void-and-cluster method for
// dither array generation").
std::vector<uint> blueNoiseRanks() {
  constexpr uint reach = 8;
  constexpr float deviation = 1.7F;
  std::vector<float> kernel;
  for (uint i = 0; i < (2 * reach + 1) * (2 * reach + 1); ++i) {
    const vec2 offset = vec2(uvec2(i % (2 * reach + 1), i / (2 * reach + 1))) - static_cast<float>(reach);
    kernel.push_back(std::exp(-glm::dot(offset, offset) / (2 * deviation * deviation)));
  }
  // A little randomness keeps the points off a lattice.
  std::vector<float> crowding(tileTexels);
  uint random = 1;
  for (float& value : crowding) value = static_cast<float>((random = random * 747796405U + 2891336453U) >> 20U) * 1e-6F;

  std::vector<uint> ranks(tileTexels);
  for (uint rank = 0; rank < tileTexels; ++rank) {
    const auto chosen = static_cast<uint>(std::ranges::min_element(crowding) - crowding.begin());
    ranks[chosen] = rank;
    crowding[chosen] = std::numeric_limits<float>::infinity();
    for (uint i = 0; i < kernel.size(); ++i) {
      const uint x = (chosen + i % (2 * reach + 1) - reach) % tileSide;
      const uint y = (chosen / tileSide + i / (2 * reach + 1) - reach) % tileSide;
      crowding[y * tileSide + x] += kernel[i];
    }
  }
  return ranks;
}

Noise addNoise(const Frame& frame) {
  gpu::ImageRef& tile = frame.deviceState<NoiseTile>().image;
  if (!tile) {
    const std::vector<uint> ranks = blueNoiseRanks();
    Bytes texels;
    // The second channel is the same tile, far enough along to be unrelated.
    for (uint i = 0; i < tileTexels; ++i) {
      for (const uint at : {i, i ^ (tileTexels / 2 + tileSide / 2)})
        texels.push_back(static_cast<std::uint8_t>(ranks[at] * 256 / tileTexels));
    }
    tile = frame.uploader.image(uvec2(tileSide), Format::Rg8, {texels});
  }
  return Noise{frame.graph.import("blue noise", tile)}.later(frame.index);
}

}  // namespace kerare
