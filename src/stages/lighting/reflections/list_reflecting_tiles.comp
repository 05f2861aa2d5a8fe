#version 460
// Lists the tiles in which some surface is smooth enough to show a reflection.

#include "frame/surfaces/guide.glsl"
#include "stages/lighting/reflections/params.h"

layout(local_size_x = 8, local_size_y = 8) in;
PARAMS(ListTilesParams);

void main() {
  ivec2 tile = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThan(tile * TILE_SIDE, params.guide.last))) return;
  bool reflects = false;
  for (int i = 0; i < TILE_SIDE * TILE_SIDE; ++i) {
    GuideTexel texel =
        guideAt(params.guide.texels, min(tile * TILE_SIDE + ivec2(i % TILE_SIDE, i / TILE_SIDE), params.guide.last));
    reflects = reflects || texel.depth < SKY_DEPTH;
  }
  if (reflects) params.list.at[4u + atomicAdd(params.list.at[0], 6u) / 6u] = uint(tile.x | tile.y << 16);
}
