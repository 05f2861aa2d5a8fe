#pragma once

#include "world/clusters.hpp"

namespace kerare {

/// A mesh for a stage to make copies of: as it is, with vertex colours and with no levels of its own.
inline ClusteredMesh buildPlainClusters(Geometry geometry) {
  geometry.simulated = true;
  if (geometry.colors.empty()) geometry.colors.assign(geometry.positions.size(), vec4(1));
  ClusteredMesh mesh = buildClusters(geometry);
  mesh.flags &= MESH_COLORS | MESH_TANGENTS;
  return mesh;
}

}  // namespace kerare
