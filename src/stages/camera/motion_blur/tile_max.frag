#version 460
// TileMax: the greatest velocity in each tile. Two steps keep more threads busy than one would.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

layout(constant_id = 0) const bool FROM_PIXELS = true;
PARAMS(VelocityTileParams);
layout(location = 0) out vec4 tile;

vec3 sourceAt(int index) {
  ivec2 texel =
      min(FRAGMENT_PIXEL * TILE_MAX_STEP + ivec2(index % TILE_MAX_STEP, index / TILE_MAX_STEP), params.sourceSize - 1);
  return FROM_PIXELS ? vec3(unpackHalf2x16(fetchWords(params.source, texel).z), 0.0) : fetch(params.source, texel).xyz;
}

void main() {
  vec3 first = sourceAt(0);
  tile = vec4(first, 0.0);
  [[unroll]] for (int i = 1; i < TILE_MAX_STEP * TILE_MAX_STEP; ++i) {
    vec3 other = sourceAt(i);
    if (dot(other.xy, other.xy) > dot(tile.xy, tile.xy)) tile.xy = other.xy;
    tile.z = max(tile.z, other.z + distance(other.xy, first.xy));
  }
}
