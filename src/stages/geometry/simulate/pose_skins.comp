#version 460
// Morphs and skins a scalp or a body as it is at one step, which need not be that of any frame.

#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"
#include "world/strand_access.glsl"
#include "world/vertex_access.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

mat4x3 skinningOf(GpuSkinJob job, uint vertex) {
  if (job.influenceSets == 0u) return loadMat4x3(job.joints, 0u);
  mat4x3 sum = mat4x3(0.0);
  for (uint set = 0u; set < job.influenceSets; ++set) {
    uvec4 joints = influencingJoints(job.influences, set * job.vertices + vertex);
    vec4 weights = influenceWeights(job.influences, set * job.vertices + vertex);
    [[unroll]] for (int i = 0; i < 4; ++i) {
      if (weights[i] != 0.0) sum += loadMat4x3(job.joints, joints[i]) * weights[i];
    }
  }
  return sum;
}

void main() {
  GpuSkinJob job = GpuSkinJobs(params.jobs).at[gl_WorkGroupID.y];
  for (uint vertex = gl_GlobalInvocationID.x; vertex < job.vertices; vertex += gl_NumWorkGroups.x * POINT_GROUP) {
    vec3 position = skinPosition(job.rest, vertex);
    for (uint i = 0u; i < job.morphCount; ++i) {
      vec2 morph = loadVec2(job.morphs, i);
      position += job.offsets.at[uint(morph.x) * job.vertices + vertex] * morph.y;
    }
    mat4x3 skin = skinningOf(job, vertex);
    mat3 axes = mat3(skin) / max(maxOf(abs(skin[0]) + abs(skin[1]) + abs(skin[2])), 1e-30);
    store(GpuParticles(job.posed), 2u * vertex, skin * vec4(position, 1.0));
    store(GpuParticles(job.posed), 2u * vertex + 1u,
          safeNormalize(cofactors(axes) * skinNormal(job.rest, vertex)) * sign(determinant(axes)));
  }
}
