#version 460
// Boxes and meshes alike become triangles that carry a map from a position to a texture coordinate and a depth within
// the decal. So one draw, in order, serves them all.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/geometry/decals/params.h"

PARAMS(DrawDecalsParams);
layout(location = 0) out vec4 tint;
layout(location = 1) flat out mat3x4 decalFromRelative;
layout(location = 4) flat out vec4 factors;
layout(location = 5) flat out vec4 fadeTexels;
layout(location = 6) flat out uvec3 texturesLayersIsBox;
#ifdef KERARE_SHADERS
layout(location = 7) flat out uint decal;
#endif

vec4 rowThrough(vec3 gradient, vec3 point, float value) { return vec4(gradient, value - dot(gradient, point)); }

mat3x4 mapOfBox(mat3 axes, vec3 origin) {
  mat3 rows = transpose(inverse(axes));
  return mat3x4(rowThrough(0.5 * rows[0], origin, 0.5), rowThrough(-0.5 * rows[1], origin, 0.5),
                rowThrough(rows[2], origin, 0.0));
}

mat3x4 mapOfTriangle(vec3 first, mat2x3 edges, vec3 normal, mat3x2 uvs, float halfDepth) {
  mat2x3 dual = mat2x3(cross(edges[1], normal), cross(normal, edges[0])) / dot(cross(edges[0], edges[1]), normal);
  mat2x3 gradients = dual * transpose(mat2(uvs[1] - uvs[0], uvs[2] - uvs[0]));
  return mat3x4(rowThrough(gradients[0], first, uvs[0].x), rowThrough(gradients[1], first, uvs[0].y),
                rowThrough(normal / halfDepth, first, 0.0));
}

// Each returns whether there is anything to draw.
bool placeBox(uvec2 entry, mat3 axes, vec3 origin) {
  vec4 rectangle = params.rectangles.at[entry.x];
  if (rectangle.x >= rectangle.z || rectangle.y >= rectangle.w) return false;
  uint corner = entry.y + gl_VertexIndex % 3;
  gl_Position = vec4(
      mix(rectangle.xy, rectangle.zw, vec2(corner & 1u, corner >> 1)) * params.view.uvPerPixel * 2.0 - 1.0, 0.5, 1.0);
  tint = vec4(1.0);
  decalFromRelative = mapOfBox(axes, origin);
  return true;
}

bool placeMesh(uvec2 entry, mat3 axes, vec3 origin, float halfDepth) {
  GpuView view = params.view;
  GpuSoupVertices corners = params.decals.at[entry.x].corners;
  uint first = 3u * entry.y;
  vec3 start = corners.at[first].position;
  mat2x3 edges = axes * mat2x3(corners.at[first + 1u].position - start, corners.at[first + 2u].position - start);
  start = origin + axes * start;
  vec3 normal = safeNormalize(cross(safeNormalize(edges[0]), safeNormalize(edges[1]))) * sign(determinant(axes));
  if (dot(normal, view.perspective != 0.0 ? start : view.forward) > 0.0) return false;
  GpuSoupVertex corner = corners.at[first + gl_VertexIndex % 3];
  gl_Position = clipOf(view, (origin + axes * corner.position) * axesOf(view), params.near);
  tint = corner.color;
  decalFromRelative =
      mapOfTriangle(start, edges, normal,
                    mat3x2(corners.at[first].uv, corners.at[first + 1u].uv, corners.at[first + 2u].uv), halfDepth);
  return true;
}

void main() {
  uvec2 entry = loadUvec2(params.triangles, gl_VertexIndex / 3);
  GpuDecals decals = params.decals;
  mat3 axes = decals.at[entry.x].axes;
  precise vec3 origin =
      (decals.at[entry.x].origin.high - params.eye.high) + (decals.at[entry.x].origin.low - params.eye.low);
  float halfDepth = decals.at[entry.x].halfDepth;
  bool isBox = halfDepth == 0.0;
  gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
  if (!(isBox ? placeBox(entry, axes, origin) : placeMesh(entry, axes, origin, halfDepth))) return;
  tint *= decals.at[entry.x].color;
  factors = decals.at[entry.x].factors;
  fadeTexels = vec4(decals.at[entry.x].fade, decals.at[entry.x].texels);
  texturesLayersIsBox = uvec3(decals.at[entry.x].textures, decals.at[entry.x].layers, isBox);
#ifdef KERARE_SHADERS
  decal = entry.x;
#endif
}
