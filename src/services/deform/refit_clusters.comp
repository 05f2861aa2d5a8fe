#version 460
// The box of each cluster, around its deformed vertices.

#include "services/deform/jobs.glsl"
#include "world/vertex_access.glsl"

void main() {
  uint item = firstItemOfGroup() + gl_LocalInvocationIndex;
  uint job = findJob(item, true);
  uint cluster = item - params.jobs.at[job].firstCluster;
  if (cluster >= params.jobs.at[job].clusterCount) return;

  GpuMeshes mesh = params.jobs.at[job].mesh;
  GpuVertices vertices = params.jobs.at[job].vertices;
  Words indices = mesh.at[0].indices;
  uint triangles = mesh.at[0].clusters.at[cluster].triangles;
  uint first = 3u * (triangles >> CLUSTER_BITS);
  uint end = first + 3u * (triangles % CLUSTER_TRIANGLES + 1u);
  vec3 low = vec3(3e38);
  vec3 high = vec3(-3e38);
  for (uint corner = first; corner < end; ++corner) {
    vec3 position = vertexPosition(vertices, indices.at[corner]);
    low = min(low, position);
    high = max(high, position);
  }
  vec3 center = 0.5 * (low + high);
  params.jobs.at[job].clusters.at[cluster] =
      GpuCluster(center, 0.5 * (high - low) + abs(center) * 2e-7, CONE_OF_ALL_DIRECTIONS, triangles);
}
