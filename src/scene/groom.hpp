#pragma once

#include "core/math.hpp"
#include "kerare/characters.hpp"

namespace kerare {

/// Strands in the form that is simulated and drawn: each with the same number of points, and in an order in which any
/// first part is an even sample of all. The first `guides` are simulated.
struct Groom {
  uint pointsInAStrand = 2;
  uint guides = 0;
  std::vector<vec3> points;
  std::vector<uint> guideOf;  ///< for each strand
  Box bounds;
  Box reach;           ///< around the strands however they bend
  float guideGap = 0;  ///< about the farthest that a strand gets from its guide

  [[nodiscard]] uint count() const { return static_cast<uint>(points.size() / pointsInAStrand); }
};

/// The strands have been checked, and there is at least one.
Groom makeGroom(const Strands& strands, uint guides);

}  // namespace kerare
