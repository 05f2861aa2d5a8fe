#version 460
// Tells the voxels next to each triangle where its nearest point is.

#include "frame/surfaces/triangle.glsl"
#include "services/distance_field/params.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "world/hierarchy_access.glsl"
#include "world/vertex_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(SeedFieldParams);

vec3 nearestOnEdge(vec3 a, vec3 b) { return mix(a, b, saturate(dot(a, a - b) / (dot(b - a, b - a) + 1e-20))); }
vec3 nearer(vec3 a, vec3 b) { return dot(a, a) < dot(b, b) ? a : b; }

// To the origin.
vec3 nearestOnTriangle(vec3 a, vec3 b, vec3 c, vec3 normal) {
  if (minOf(normal * mat3(cross(a, b), cross(b, c), cross(c, a))) > 0.0) return normal * dot(a, normal);
  return nearer(nearestOnEdge(a, b), nearer(nearestOnEdge(b, c), nearestOnEdge(c, a)));
}

void main() {
  uint index = LIST_INDEX / LIST_GROUP;
  if (index >= params.batchCount) return;
  GpuSeedBatch batch = params.batches.at[index];
  if (gl_LocalInvocationIndex >= batch.count) return;
  GpuInstances instances = params.world.instances;
  GpuMeshes mesh = instances.at[batch.instance].mesh;
  GpuVertices vertices = instances.at[batch.instance].vertices;
  if (batch.cutAt > 0.0) {
    vertices = HIERARCHY_OF(mesh).cutVertices;
    mesh = HIERARCHY_OF(mesh).cut;
    uint cluster = batch.first >> CLUSTER_BITS;
    uint finer = HIERARCHY_OF(mesh).origins.at[cluster] & NO_FINER_NODE;
    if (finer != NO_FINER_NODE && groupErrors(HIERARCHY_OF(mesh).nodes, finer).y >= batch.cutAt) return;
    if (gl_LocalInvocationIndex > (mesh.at[0].clusters.at[cluster].triangles & (CLUSTER_TRIANGLES - 1u))) return;
  }
  uvec3 corners = cornersOf(mesh.at[0].indices, batch.first + gl_LocalInvocationIndex);
  FarPoint origin = instances.at[batch.instance].origin;
  precise vec3 offset = (origin.high - params.world.anchor.high) + (origin.low - params.world.anchor.low);
  mat3 at;
  [[unroll]] for (int k = 0; k < 3; ++k)
    at[k] = (instances.at[batch.instance].axes * vertexPosition(vertices, corners[k]) + offset) / params.voxel;

  // With the axes permuted so that z is the one it faces most, a triangle has two voxels in each column.
  vec3 normal = safeNormalize(cross(at[1] - at[0], at[2] - at[0]));
  vec3 lean = abs(normal);
  vec3 facing = lean.x > max(lean.y, lean.z) ? vec3(1, 0, 0) : (lean.y > lean.z ? vec3(0, 1, 0) : vec3(0, 0, 1));
  mat3 rotation = mat3(facing.zxy, facing.yzx, facing);
  at = transpose(rotation) * at;
  normal *= rotation;
  vec3 low = max(floor(min(min(at[0], at[1]), at[2])), 0.0);
  vec3 high = min(ceil(max(max(at[0], at[1]), at[2])), float(FIELD_SIDE - 1));
  if (low.z > high.z) return;
  for (float y = low.y; y <= high.y; ++y) {
    for (float x = low.x; x <= high.x; ++x) {
      float z = abs(normal.z) > 0.1 ? at[0].z - dot(normal.xy, vec2(x, y) - at[0].xy) / normal.z : low.z;
      [[unroll]] for (int k = 0; k < 2; ++k) {
        vec3 voxel = vec3(x, y, clamp(floor(z) + float(k), low.z, high.z));
        vec3 way = nearestOnTriangle(at[0] - voxel, at[1] - voxel, at[2] - voxel, normal);
        if (dot(way, way) < 2.0)
          atomicMin(params.points.at[voxelIndex(roundToInt(rotation * voxel))], packOffset(rotation * way));
      }
    }
  }
}
