#pragma once

#include "frame/light/probes.h"
#include "scene/baked_light.hpp"

namespace kerare {

/// The Delaunay tetrahedra of points that do not all lie in one plane.
std::vector<uvec4> tetrahedralize(const std::vector<vec4>& points);

/// Sets each probe's spacing to the median length of its edges.
void measureSpacing(BakedLight& baked);

/// Finds the tetrahedron around a point, by the same walk as the shaders'.
class Locator {
 public:
  explicit Locator(const BakedLight& baked);

  [[nodiscard]] uint find(dvec3 point, uint from) const;
  [[nodiscard]] double spacingAt(dvec3 point, uint tetrahedron) const;
  [[nodiscard]] GpuTetrahedron pack(uint tetrahedron) const;

 private:
  [[nodiscard]] dvec4 weightsAt(dvec3 point, uint tetrahedron) const;

  const BakedLight& baked_;
  std::vector<glm::dmat4x3> weights_;
  std::vector<uvec4> neighbours_;
};

/// What shaders need to find the tetrahedron around a point.
struct Network {
  std::vector<GpuTetrahedron> tetrahedra;
  std::vector<WordPair> starts;
  vec3 gridLow{0}, cellsPerMetre{0};
  ivec3 cells{1};
};

Network linkNetwork(const BakedLight& baked);

}  // namespace kerare
