#version 460
// A vertex's normal from the deformed faces around it, each weighted by its area.

#include "services/deform/jobs.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"

// Word by word, since neighbours are writing the normals that share a pair with these positions.
const uint VERTEX_WORDS = 8;
const uint NORMAL_WORD = 3;

vec3 positionIn(Words vertices, uint vertex) {
  uint first = vertex * VERTEX_WORDS;
  return uintBitsToFloat(uvec3(vertices.at[first], vertices.at[first + 1u], vertices.at[first + 2u]));
}

void main() {
  DeformJob job = params.jobs.at[findJob(firstItemOfGroup(), false)];
  uint vertex = firstItemOfGroup() + gl_LocalInvocationIndex - job.firstVertex;
  if (vertex >= job.vertexCount || job.recomputesNormals == 0u) return;

  Words vertices = Words(job.vertices);
  vec3 own = positionIn(vertices, vertex);
  vec3 sum = vec3(0.0);
  uvec2 range = loadUvec2(job.fans, vertex);
  for (uint face = range.x; face < range.y; ++face) {
    uvec2 others = loadUvec2(job.fans, face);
    sum += cross(positionIn(vertices, others.x) - own, positionIn(vertices, others.y) - own);
  }
  if (maxOf(abs(sum)) > 1e-30) vertices.at[vertex * VERTEX_WORDS + NORMAL_WORD] = packVertexDirection(sum);
}
