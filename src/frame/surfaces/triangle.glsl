// From a triangle's id to its corners.
#ifndef KERARE_FRAME_SURFACES_TRIANGLE_GLSL
#define KERARE_FRAME_SURFACES_TRIANGLE_GLSL

#include "frame/surfaces/visibility.h"
#include "shaderlib/math.glsl"

struct Triangle {
  uint instance;
  uint index;  // within its mesh
  uint flags;
  uint material;
  GpuVertices vertices;
};

Triangle findTriangle(GpuTriangles all, uint id) {
  uvec2 slot = words(all.slots.at[id >> CLUSTER_BITS]);
  uint instance = slot.x & ~SLOT_DRAWN;
  uvec2 flagsMaterial = words(all.draws.at[instance].flagsMaterial);
  return Triangle(instance, (slot.y >> CLUSTER_BITS) + (id & (CLUSTER_TRIANGLES - 1u)), flagsMaterial.x,
                  flagsMaterial.y, all.draws.at[instance].vertices);
}

uvec3 cornersOf(Words indices, uint triangle) {
  return uvec3(indices.at[3u * triangle], indices.at[3u * triangle + 1u], indices.at[3u * triangle + 2u]);
}

vec3 vertexPosition(GpuVertices vertices, uint vertex) {
  return vec3(floats(vertices.at[vertex].xy), floats(vertices.at[vertex].zNormal).x);
}

vec4 vertexColor(uint word) {
  vec4 stored = unpackUnorm4x8(word);
  return vec4(stored.rgb * stored.rgb, stored.a);
}

mat4 clipFromObject(Draws draws, uint instance) {
  mat4 matrix;
  [[unroll]] for (int column = 0; column < 4; ++column) {
    matrix[column] = vec4(floats(draws.at[instance].clipFromObject[2 * column]),
                          floats(draws.at[instance].clipFromObject[2 * column + 1]));
  }
  return matrix;
}

mat4x3 relativeFromObject(Draws draws, uint instance) {
  vec2 pairs[6];
  [[unroll]] for (int i = 0; i < 6; ++i)
    pairs[i] = floats(draws.at[instance].relativeFromObject[i]);
  return mat4x3(pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]);
}

// What transforms normals: the inverse transpose, but for a factor that has the sign of the determinant.
mat3 cofactors(mat3 m) { return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])); }

#endif
