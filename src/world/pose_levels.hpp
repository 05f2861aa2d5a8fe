// Levels of detail of a skinned or morphed mesh. What is flat at rest may bend in a pose, so they are made from the
// mesh with all its joints bent (after Mohr and Gleicher 2003, "Deformation Sensitive Decimation", with one made-up
// example pose).

#pragma once

#include "scene/geometry.hpp"
#include "world/gpu_scene.h"

namespace kerare {

/// The levels after the full mesh, over its vertices. All lists hold level after level.
struct PoseLevels {
  std::vector<uint> indices;
  std::vector<uint> clusters;  ///< the `triangles` of each
  std::vector<GpuLod> lods;    ///< with one more to mark the end
  /// The vertices that they use, those of the coarsest first, and how many of them each level and the coarser need.
  std::vector<uint> vertexOrder, vertexCounts;
  bool closed = false;  ///< the mesh has no rim in any pose, and its faces look outwards
};

/// Clusters and triangles are counted on from those of `after`. Empty for a mesh that is too simple to gain.
PoseLevels buildPoseLevels(const Geometry& geometry, const GpuLod& after);

}  // namespace kerare
