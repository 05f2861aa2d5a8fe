#pragma once

#include <vector>

#include "core/math.hpp"
#include "kerare/outdoors.hpp"

namespace kerare {

/// A terrain's grid, in metres from its position. Each square is split from its low corner to its high one.
struct Ground {
  explicit Ground(const Terrain& terrain);

  /// Points beyond the grid fall on its edge.
  [[nodiscard]] vec3 point(ivec2 at) const {
    at = glm::clamp(at, ivec2(0), last);
    const vec2 place = corner + vec2(at) * spacing;
    return {place.x, heights[static_cast<uint>(at.y * (last.x + 1) + at.x)], place.y};
  }
  [[nodiscard]] vec3 normal(ivec2 at) const;

  std::vector<float> heights;
  ivec2 last;
  vec2 corner, spacing;
  Box bounds;
};

/// An ocean's lies about `near`, and reaches farther than anything can be seen.
Box restingBoxOf(const Water& water, dvec3 near);

/// Around the terrain and the pools, in the world.
Box boundsOf(const Outdoors& outdoors);

}  // namespace kerare
