#include "world/lockstep_order.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "world/gpu_scene.h"

namespace kerare {
namespace {

constexpr std::size_t narrowestLockstep = 8;

struct SizedTriangle {
  uvec3 corners;
  vec4 shape;  ///< its normal, as long as it is large, and its longest side
};

}  // namespace

void orderForLockstep(std::span<const vec3> positions, std::span<uint> all, uint cluster) {
  const auto indices =
      all.subspan(std::size_t{3} * (cluster >> CLUSTER_BITS), std::size_t{3} * (cluster % CLUSTER_TRIANGLES + 1));
  std::vector<SizedTriangle> triangles;
  for (std::size_t i = 0; i < indices.size(); i += 3) {
    const vec3 u = positions[indices[i + 1]] - positions[indices[i]];
    const vec3 v = positions[indices[i + 2]] - positions[indices[i]];
    const dvec3 area = glm::cross(dvec3(u), dvec3(v));
    const vec3 facing = area / std::sqrt(glm::length(area) + 1e-60);
    const float side = std::max({glm::length(u), glm::length(v), glm::length(u - v)});
    triangles.push_back({{indices[i], indices[i + 1], indices[i + 2]}, {facing, side}});
  }
  // A k-d tree: each run is halved where it varies most.
  for (std::size_t run = std::bit_ceil(triangles.size()); run > narrowestLockstep; run /= 2) {
    for (std::size_t first = 0; first < triangles.size(); first += run) {
      const auto part = std::span(triangles).subspan(first, std::min(run, triangles.size() - first));
      vec4 low = part[0].shape;
      vec4 high = low;
      for (const SizedTriangle& triangle : part) {
        low = glm::min(low, triangle.shape);
        high = glm::max(high, triangle.shape);
      }
      int axis = 0;
      for (int other = 1; other < 4; ++other) axis = (high - low)[other] > (high - low)[axis] ? other : axis;
      std::ranges::stable_sort(part, {}, [&](const SizedTriangle& triangle) { return triangle.shape[axis]; });
    }
  }
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = triangles[i / 3].corners[static_cast<int>(i % 3)];
}

}  // namespace kerare
