#pragma once

#include <span>
#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Reorders triangles so that each aligned run of a power of two lies close together. Any tree over such runs is then
/// a good one, and needs no pointers.
void sortIntoTree(std::span<uvec3> triangles, std::span<const vec3> positions);

/// Finds the point of a surface that is nearest to another.
class TriangleTree {
 public:
  struct Point {
    uvec3 corners{0};
    vec3 weights{1, 0, 0};
    double distance = std::numeric_limits<double>::infinity();
  };

  /// There is at least one triangle. It keeps the reference to the positions.
  TriangleTree(std::vector<uvec3> triangles, std::span<const vec3> positions);

  [[nodiscard]] Point nearestTo(dvec3 point) const;

 private:
  void search(std::size_t level, std::size_t node, dvec3 point, Point& best) const;

  std::vector<uvec3> triangles_;
  std::span<const vec3> positions_;
  std::vector<std::vector<Box>> levels_;  // from the leaves up
};

}  // namespace kerare
