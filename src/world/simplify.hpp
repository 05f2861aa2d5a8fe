#pragma once

#include "scene/geometry.hpp"

namespace kerare {

/// Fewer triangles over the same vertices. Errors are lengths in the mesh's units, and grow from level to level.
struct DetailLevel {
  std::vector<uint> indices;
  float error = 0;
  float shapeError = 0;
};

/// The full mesh, and then each level with about half the triangles of the one before.
std::vector<DetailLevel> buildDetailLevels(const Geometry& geometry, std::size_t maxLevels);

}  // namespace kerare
