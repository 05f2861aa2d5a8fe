#version 460
// Morph targets and then linear blend skinning, for each vertex.

#include "services/deform/jobs.glsl"

void addJoint(inout mat4x3 sum, uint joint, float weight) {
  if (weight == 0.0) return;
  vec2 pairs[6];
  [[unroll]] for (uint i = 0u; i < 6u; ++i)
    pairs[i] = floats(params.joints.at[6u * joint + i]);
  sum += mat4x3(pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]) * weight;
}

mat4x3 blendJoints(DeformJob job, uint vertex) {
  mat4x3 sum = mat4x3(0.0);
  for (uint set = 0u; set < job.rig.influenceSets; ++set) {
    uint index = set * job.vertexCount + vertex;
    uvec2 joints = words(job.rig.influences.at[index].joints);
    [[unroll]] for (int pair = 0; pair < 2; ++pair) {
      vec2 weights = floats(job.rig.influences.at[index].weights[pair]);
      addJoint(sum, job.firstJoint + (joints[pair] & 0xffffu), weights.x);
      addJoint(sum, job.firstJoint + (joints[pair] >> 16), weights.y);
    }
  }
  return sum;
}

void main() {
  DeformJob job = params.jobs.at[findJob(firstItemOfGroup(), false)];
  uint vertex = firstItemOfGroup() + gl_LocalInvocationIndex - job.firstVertex;
  if (vertex >= job.vertexCount) return;

  uvec2 zNormal = words(job.rest.at[vertex].zNormal);
  uvec2 tangentColor = words(job.rest.at[vertex].tangentColor);
  vec3 position = vec3(floats(job.rest.at[vertex].xy), uintBitsToFloat(zNormal.x));
  vec3 normal = fromOctahedron(unpackSnorm2x16(zNormal.y));
  vec3 tangent = fromOctahedron(unpackSnorm2x16(tangentColor.x));

  for (uint i = 0u; i < job.morphCount; ++i) {
    uvec2 morph = words(params.morphs.at[job.firstMorph + i]);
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

  if (job.firstPosition != NO_POSITIONS) position = params.positions.at[job.firstPosition + vertex];

  job.vertices.at[vertex].xy = floatPair(position.xy);
  job.vertices.at[vertex].zNormal = wordPair(uvec2(floatBitsToUint(position.z), packDirection(normal)));
  job.vertices.at[vertex].uv = job.rest.at[vertex].uv;
  job.vertices.at[vertex].tangentColor =
      wordPair(uvec2((packDirection(tangent) & ~1u) | (tangentColor.x & 1u), tangentColor.y));
}
