#pragma once

#include <vector>

#include "core/math.hpp"

namespace kerare {

/// The light of a scene's still parts, measured once. Positions are relative to `anchor`. docs/bounce-light.md
/// describes the maps; their layout is that of the file, and so changes only with its version.
struct BakedLight {
  static constexpr uint probesInARow = 128;
  static constexpr uint lightSide = 9, distanceSide = 17;
  static constexpr uint cubemapSide = 256;
  static constexpr uint mostProbes = 16384, mostCubemaps = 16;

  struct Cubemap {
    vec3 position, low, high;
  };

  std::uint64_t key = 0;  ///< a hash of all that it was made from
  dvec3 anchor{0};
  vec3 low{0}, high{0};      ///< a box within the network
  float unit = 1;            ///< the cd/m² of a stored 1
  std::vector<vec4> probes;  ///< a position, and the distance to its neighbours
  std::vector<uvec4> tetrahedra;
  std::vector<uint> mutualVisibility;  ///< for each, four bits for each corner: the corners that it sees
  std::vector<Cubemap> cubemaps;
  std::vector<uint> cubemapsSeen;  ///< by each probe, a bit for each
  /// Half floats: four for each texel of light and of a cubemap, and two for each of distance.
  std::vector<std::uint16_t> light, distances, cubemapTexels;

  [[nodiscard]] uvec2 atlasSize(uint side) const {
    return uvec2(probesInARow, divideUp(static_cast<uint>(probes.size()), probesInARow)) * side;
  }
  [[nodiscard]] uvec2 cubemapAtlasSize() const { return uvec2(2, cubemaps.size()) * cubemapSide; }
};

}  // namespace kerare
