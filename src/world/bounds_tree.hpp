#pragma once

#include <vector>

#include "core/math.hpp"

namespace kerare {

/// The boxes of all instances with their unions above them, so that a change costs the logarithm of their number.
class BoundsTree {
 public:
  /// `indices` ascend, and `boxes` go with them.
  void update(const std::vector<uint>& indices, const std::vector<Box>& boxes);

  [[nodiscard]] Box at(uint index) const {
    return !levels_.empty() && index < levels_[0].size() ? levels_[0][index] : Box();
  }
  [[nodiscard]] Box all() const { return levels_.empty() ? Box() : levels_.back()[0]; }

  /// The union of the boxes that come within `reach` of a point.
  [[nodiscard]] Box within(dvec3 point, double reach) const;

  /// All that is around a point, short of whatever lies a thousand times farther off than the rest.
  /// Shadows and occlusion take their scale from this, so that a distant outlier cannot stretch them.
  [[nodiscard]] Box neighbourhood(dvec3 point, double leastReach) const;

 private:
  std::vector<std::vector<Box>> levels_;  // leaves first
};

/// The distance from a point to the farthest corner of a box.
inline double farthestDistance(const Box& box, dvec3 point) {
  return box.empty() ? 0 : glm::length(glm::abs(point - box.center()) + box.halfSize());
}

}  // namespace kerare
