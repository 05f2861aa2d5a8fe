// Reading and writing the vertices of meshes.
#ifndef KERARE_WORLD_VERTEX_ACCESS_GLSL
#define KERARE_WORLD_VERTEX_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/packing.glsl"
#include "world/gpu_scene.h"

uvec3 cornersOf(Words indices, uint triangle) {
  return uvec3(indices.at[3u * triangle], indices.at[3u * triangle + 1u], indices.at[3u * triangle + 2u]);
}

vec3 vertexPosition(GpuVertices vertices, uint vertex) {
  return vec3(floats(vertices.at[vertex].xy), floats(vertices.at[vertex].zNormal).x);
}

void loadPositionAndNormal(GpuVertices vertices, uint vertex, out vec3 position, out vec3 normal) {
  uvec2 zNormal = words(vertices.at[vertex].zNormal);
  position = vec3(floats(vertices.at[vertex].xy), uintBitsToFloat(zNormal.x));
  normal = unpackVertexDirection(zNormal.y);
}

vec2 vertexUv(GpuVertices vertices, uint vertex) { return floats(vertices.at[vertex].uv); }
vec2 vertexSecondUv(GpuMeshes mesh, uint vertex) { return loadVec2(mesh.at[0].uv1, vertex); }

mat3x2 triangleUvs(GpuVertices vertices, uvec3 corners) {
  return mat3x2(vertexUv(vertices, corners.x), vertexUv(vertices, corners.y), vertexUv(vertices, corners.z));
}

mat3x2 triangleSecondUvs(GpuMeshes mesh, uvec3 corners) {
  FloatPairs uvs = mesh.at[0].uv1;
  return mat3x2(loadVec2(uvs, corners.x), loadVec2(uvs, corners.y), loadVec2(uvs, corners.z));
}

uvec2 packedTangentAndColor(GpuVertices vertices, uint vertex) { return words(vertices.at[vertex].tangentColor); }

vec4 vertexColor(GpuVertices vertices, uint vertex) {
  vec4 stored = unpackUnorm4x8(packedTangentAndColor(vertices, vertex).y);
  return vec4(stored.rgb * stored.rgb, stored.a);
}

uvec4 influencingJoints(GpuInfluenceSets sets, uint index) {
  uvec2 joints = words(sets.at[index].joints);
  return uvec4(joints.x & 0xffffu, joints.x >> 16, joints.y & 0xffffu, joints.y >> 16);
}

vec4 influenceWeights(GpuInfluenceSets sets, uint index) {
  return vec4(floats(sets.at[index].weights[0]), floats(sets.at[index].weights[1]));
}

void storeVertexPosition(GpuVertices vertices, uint vertex, vec3 position, uint packedNormal) {
  vertices.at[vertex].xy = floatPair(position.xy);
  vertices.at[vertex].zNormal = wordPair(uvec2(floatBitsToUint(position.z), packedNormal));
}

// Its normal stays.
void moveVertex(GpuVertices vertices, uint vertex, vec3 position) {
  vertices.at[vertex].xy = floatPair(position.xy);
  Floats(vertices).at[8u * vertex + 2u] = position.z;
}

void storeVertexUv(GpuVertices vertices, uint vertex, vec2 uv) { vertices.at[vertex].uv = floatPair(uv); }

void storeTangentAndColor(GpuVertices vertices, uint vertex, uint packedTangent, uint packedColor) {
  vertices.at[vertex].tangentColor = wordPair(uvec2(packedTangent, packedColor));
}

#endif
