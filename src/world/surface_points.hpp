#pragma once

#include "scene/geometry.hpp"

namespace kerare {

struct SurfacePoint {
  uint triangle;
  vec3 weights;  ///< of its corners
};

/// Spread evenly by area. There are none on a mesh without any.
std::vector<SurfacePoint> spreadPoints(const Geometry& geometry, std::size_t count);

}  // namespace kerare
