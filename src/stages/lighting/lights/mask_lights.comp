#version 460
// Which lights touch each column, each row and each slice of the grid. A cluster then has only to test the lights that
// are in all three of its own.

#include "stages/lighting/lights/grid.glsl"

layout(local_size_x = 64) in;

// The two planes that bound a column or a row, as (sideways, forward, constant), positive inside.
mat2x3 planesBetween(float low, float high) {
  if (params.view.perspective == 0.0) return mat2x3(1.0, 0.0, -low, -1.0, 0.0, high);
  return mat2x3(normalize(vec2(1.0, -low)), 0.0, normalize(vec2(-1.0, high)), 0.0);
}

void main() {
  uint slab = gl_GlobalInvocationID.x;
  uint word = gl_GlobalInvocationID.y;
  uvec2 tiles = params.grid.tiles;
  if (slab >= tiles.x + tiles.y + CLUSTER_SLICES) return;

  bool column = slab < tiles.x;
  mat2 tile = tileOnPlane(uvec2(slab, slab - tiles.x));
  mat2x3 planes = column ? planesBetween(tile[0].x, tile[1].x) : planesBetween(tile[0].y, tile[1].y);
  if (slab >= tiles.x + tiles.y) {
    vec2 depths = sliceDepths(slab - tiles.x - tiles.y);
    planes = mat2x3(0.0, 1.0, -depths.x, 0.0, -1.0, depths.y);
  }
  uint mask = 0u;
  for (uint light = 32u * word; light < min(32u * word + 32u, params.lights); ++light) {
    vec4 sphere = sphereOf(light);
    vec2 distances = vec3(column ? sphere.x : sphere.y, sphere.z, 1.0) * planes;
    if (min(distances.x, distances.y) >= -sphere.w) mask |= 1u << (light % 32u);
  }
  params.masks.at[slab * maskWords() + word] = mask;
}
