#version 460
// Lists each cluster's lights, in ascending order. A cluster that finds the lists full gets all lights: slower, but
// the same picture.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/lights/grid.glsl"

layout(local_size_x = 64) in;

void main() {
  uvec2 tiles = params.grid.tiles;
  uint tileIndex = gl_GlobalInvocationID.x;
  uint slice = balancedRow(gl_GlobalInvocationID.y, CLUSTER_SLICES);
  if (tileIndex >= tiles.x * tiles.y) return;
  uvec2 tile = uvec2(tileIndex % tiles.x, tileIndex / tiles.x);
  uint cell = slice * tiles.x * tiles.y + tileIndex;
  uint wordCount = maskWords();
  uvec3 rows = uvec3(tile.x, tiles.x + tile.y, tiles.x + tiles.y + slice) * wordCount;
  Words masks = params.masks;

  uint candidates = 0u;
  for (uint word = 0u; word < wordCount; ++word) {
    candidates += bitCount(masks.at[rows.x + word] & masks.at[rows.y + word] & masks.at[rows.z + word]);
  }
  // Looking first keeps the counter from wrapping around.
  uint first = params.used.at[0];
  if (first <= params.capacity && candidates > 0u) first = atomicAdd(params.used.at[0], candidates);
  if (candidates == 0u || first + candidates > params.capacity) {
    storeUvec2(params.grid.cells, cell, uvec2(CLUSTER_ALL_LIGHTS, candidates == 0u ? 0u : params.lights));
    return;
  }

  vec2 depths = sliceDepths(slice);
  vec2 spreads = vec2(perspectiveScaleAt(params.view, depths.x), perspectiveScaleAt(params.view, depths.y));
  mat2 corners = tileOnPlane(tile);
  vec3 low = vec3(min(corners[0] * spreads.x, corners[0] * spreads.y), depths.x);
  vec3 high = vec3(max(corners[1] * spreads.x, corners[1] * spreads.y), depths.y);
  uint count = 0u;
  for (uint word = 0u; word < wordCount; ++word) {
    for (uint mask = masks.at[rows.x + word] & masks.at[rows.y + word] & masks.at[rows.z + word]; mask != 0u;
         mask &= mask - 1u) {
      uint light = 32u * word + findLSB(mask);
      vec4 sphere = sphereOf(light);
      vec3 gap = sphere.xyz - clamp(sphere.xyz, low, high);
      if (dot(gap, gap) <= square(sphere.w)) params.grid.indices.at[first + count++] = light;
    }
  }
  storeUvec2(params.grid.cells, cell, uvec2(first, count));
}
