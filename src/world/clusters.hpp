#pragma once

#include <limits>
#include <span>

#include "scene/geometry.hpp"
#include "world/gpu_scene.h"

namespace kerare {

/// A mesh in the form that the GPU draws, still on the host.
struct ClusteredMesh {
  std::vector<GpuVertex> vertices;
  std::vector<uint> indices;  ///< level after level, cluster after cluster
  std::vector<GpuCluster> clusters;
  std::vector<GpuLod> lods;  ///< with one more to mark the end
  uint flags = 0;
  vec3 origin{0};  ///< taken off every position, for a mesh that lies far from its own origin
};

struct LevelPlan {
  bool simplifies = true;
  float layerGap = std::numeric_limits<float>::infinity();  ///< see layer_gaps.hpp
};

ClusteredMesh buildClusters(const Geometry& geometry, const LevelPlan& plan = {});

std::vector<GpuVertex> packVertices(const Geometry& geometry, vec3 origin);
/// All but its `triangles`.
GpuCluster boundCluster(const Geometry& geometry, std::span<const uint> indices, vec3 origin);

}  // namespace kerare
