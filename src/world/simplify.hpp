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

/// The error of the shape, texture and shading of what stands for a group of clusters.
float measureGroup(const Geometry& group, const Geometry& simpler, float shapeError);

/// The error by which a level is chosen, on a mesh with these bounds that lies `gap` from another layer.
float errorOverALayer(float error, float shapeError, float gap, const Box& bounds);

}  // namespace kerare
