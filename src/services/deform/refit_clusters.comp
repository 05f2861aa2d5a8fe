#version 460
// The box of each cluster of the levels that have been posed, and the list of those levels.

#include "services/deform/jobs.glsl"
#include "world/vertex_access.glsl"

GpuCluster fitCluster(GpuVertices vertices, Words indices, uint triangles) {
  vec3 low = vec3(3e38);
  vec3 high = vec3(-3e38);
  uint first = triangles >> CLUSTER_BITS;
  for (uint triangle = first; triangle <= first + triangles % CLUSTER_TRIANGLES; ++triangle) {
    uvec3 corners = cornersOf(indices, triangle);
    [[unroll]] for (int k = 0; k < 3; ++k) {
      vec3 position = vertexPosition(vertices, corners[k]);
      low = min(low, position);
      high = max(high, position);
    }
  }
  vec3 center = 0.5 * (low + high);
  return GpuCluster(center, 0.5 * (high - low) + abs(center) * 2e-7, CONE_OF_ALL_DIRECTIONS, triangles);
}

void main() {
  uint item = firstItemOfGroup() + gl_LocalInvocationIndex;
  uint job = findJob(item, true);
  uint cluster = item - params.jobs.at[job].firstCluster;
  if (cluster >= params.jobs.at[job].clusterCount) return;

  GpuMeshes mesh = params.jobs.at[job].mesh;
  GpuMeshes posed = params.jobs.at[job].posedMesh;
  uint level = params.jobs.at[job].level;
  if (cluster == 0u) {
    uint count = mesh.at[0].lodCount - level;
    posed.at[0].lodCount = count;
    for (uint i = 0u; i <= count; ++i) posed.at[0].lods[i] = mesh.at[0].lods[level + i];
  }

  cluster += mesh.at[0].lods[level].firstCluster;
  uint ofFullMesh = mesh.at[0].lods[1].firstCluster;
  uint triangles = cluster < ofFullMesh ? mesh.at[0].clusters.at[cluster].triangles
                                        : params.jobs.at[job].levelClusters.at[cluster - ofFullMesh];
  posed.at[0].clusters.at[cluster] = fitCluster(params.jobs.at[job].vertices, mesh.at[0].indices, triangles);
}
