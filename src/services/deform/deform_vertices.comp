#version 460
// Morph targets and then linear blend skinning, for each vertex.

#include "services/deform/jobs.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "world/vertex_access.glsl"

void addJoint(inout mat4x3 sum, uint joint, float weight) {
  if (weight == 0.0) return;
  sum += loadMat4x3(params.joints, joint) * weight;
}

mat4x3 blendJoints(DeformJob job, uint vertex) {
  mat4x3 sum = mat4x3(0.0);
  for (uint set = 0u; set < job.rig.influenceSets; ++set) {
    uint index = set * job.vertexCount + vertex;
    uvec4 joints = influencingJoints(job.rig.influences, index);
    vec4 weights = influenceWeights(job.rig.influences, index);
    [[unroll]] for (int i = 0; i < 4; ++i)
      addJoint(sum, job.firstJoint + joints[i], weights[i]);
  }
  return sum;
}

void main() {
  DeformJob job = params.jobs.at[findJob(firstItemOfGroup(), false)];
  uint vertex = firstItemOfGroup() + gl_LocalInvocationIndex - job.firstVertex;
  if (vertex >= job.posedVertices) return;
  if (job.level > 0u) vertex = job.vertexOrder.at[vertex];

  vec3 position, normal;
  loadPositionAndNormal(job.rest, vertex, position, normal);
  uvec2 tangentColor = packedTangentAndColor(job.rest, vertex);
  vec3 tangent = unpackVertexDirection(tangentColor.x);

  for (uint i = 0u; i < job.morphCount; ++i) {
    uvec2 morph = loadUvec2(params.morphs, job.firstMorph + i);
    float weight = uintBitsToFloat(morph.y);
    uint first = morph.x * job.rig.offsetKinds * job.vertexCount + vertex;
    position += job.rig.offsets.at[first] * weight;
    if (job.rig.offsetKinds > 1u) normal += job.rig.offsets.at[first + job.vertexCount] * weight;
    if (job.rig.offsetKinds > 2u) tangent += job.rig.offsets.at[first + 2u * job.vertexCount] * weight;
  }
  if (job.rig.influenceSets > 0u) {
    mat4x3 skin = blendJoints(job, vertex);
    position = skin * vec4(position, 1.0);
    // Only directions are wanted, and a joint of any scale must not overflow its cofactors.
    mat3 axes = mat3(skin) / max(maxOf(abs(skin[0]) + abs(skin[1]) + abs(skin[2])), 1e-30);
    bool mirrors = determinant(axes) < 0.0;
    normal = cofactors(axes) * (mirrors ? -normal : normal);
    tangent = axes * tangent;
    if (mirrors) tangentColor.x ^= 1u;
  }

  if (job.firstFreeParticle != NOT_CLOTH) {
    uint particle = job.particleOf.at[vertex];
    if (particle >= job.firstFreeParticle) position = job.particles.at[particle];
  }

  storeVertexPosition(job.vertices, vertex, position, packVertexDirection(normal));
  job.vertices.at[vertex].uv = job.rest.at[vertex].uv;
  storeTangentAndColor(job.vertices, vertex, (packVertexDirection(tangent) & ~1u) | (tangentColor.x & 1u),
                       tangentColor.y);
}
