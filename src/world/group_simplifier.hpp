#pragma once

#include "world/simplify.hpp"

namespace kerare {

struct HalvedGroup {
  Geometry geometry;                ///< its vertices go with the group's
  float error = 0, shapeError = 0;  ///< of this step alone, as for a `DetailLevel`
};

/// About half of the triangles of a group, which is a small mesh with its bounds.
/// Locked vertices stay, and so do the edges that the group shares with others.
HalvedGroup halveGroup(const Geometry& group, const std::vector<bool>& locked);

}  // namespace kerare
