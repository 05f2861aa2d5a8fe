#pragma once

#include <cmath>

#include "scene/shapes.hpp"

namespace kerare::test {

/// A closed, lumpy ball of about 1 m in radius, with a seam in its texture coordinates. It has `segments` squared
/// triangles, or so.
inline MeshData boulder(unsigned segments) {
  MeshData mesh = shapes::sphere(segments);
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    float* at = &mesh.positions[i];
    // So that the two sides of the seam, and all of a pole, meet exactly.
    for (int k = 0; k < 3; ++k) at[k] = std::round(at[k] * 65536) / 65536 + 0.0F;
    const float size = 1 + 0.05F * std::sin(7 * at[0]) * std::sin(9 * at[1]) * std::sin(8 * at[2]);
    for (int k = 0; k < 3; ++k) at[k] *= size;
  }
  return mesh;
}

}  // namespace kerare::test
