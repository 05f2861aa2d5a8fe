// Reading the hierarchy of a mesh.
#ifndef KERARE_WORLD_HIERARCHY_ACCESS_GLSL
#define KERARE_WORLD_HIERARCHY_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "world/hierarchy.h"

#define HIERARCHY_OF(mesh) GpuHierarchies(mesh.at[0].hierarchy).at[0]

// Turns an instance's mesh and vertices into those that the triangles of rays are counted in.
void useTracedMesh(inout GpuMeshes mesh, inout GpuVertices vertices) {
  if (mesh.at[0].part == PART_BASE && HIERARCHY_OF(mesh).isTraced != 0u) {
    vertices = HIERARCHY_OF(mesh).tracedVertices;
    mesh = HIERARCHY_OF(mesh).traced;
  }
}

// 0 for a triangle of the full mesh.
uint levelInCut(GpuMeshes cut, uint triangle) {
  return HIERARCHY_OF(cut).origins.at[triangle >> CLUSTER_BITS] >> ORIGIN_LEVEL_SHIFT;
}

vec2 groupErrors(GpuGroupNodes nodes, uint node) { return floats(nodes.at[node].errors); }
uint groupClusters(GpuGroupNodes nodes, uint node) { return words(nodes.at[node].clusters).x; }

mat2x3 groupReach(GpuGroupNodes nodes, uint node) {
  return mat2x3(floats(nodes.at[node].reach[0]), floats(nodes.at[node].reach[1]), floats(nodes.at[node].reach[2]));
}

mat2x3 groupBox(GpuGroupNodes nodes, uint node) {
  return mat2x3(floats(nodes.at[node].box[0]), floats(nodes.at[node].box[1]), floats(nodes.at[node].box[2]));
}

#endif
