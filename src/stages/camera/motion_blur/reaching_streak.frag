#version 460
// The neighbour maximum: the longest streak that can pass through each tile.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

PARAMS(StreakTileParams);
layout(location = 0) out vec4 tile;

void main() {
  ivec2 own = FRAGMENT_PIXEL;
  ivec2 first = max(own - params.tilesInReach, 0);
  ivec2 last = min(own + params.tilesInReach, params.sourceSize - 1);
  vec2 ownReach = fetch(params.source, own).xy;
  tile = vec4(0.0);
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      vec3 other = fetch(params.source, ivec2(x, y)).xyz;
      vec2 reach = other.xy;
      vec2 offset = vec2(ivec2(x, y) - own);
      vec2 gap = (abs(offset) - 1.0) * float(STREAK_TILE);
      if (any(lessThan(max(abs(reach), abs(ownReach)), gap))) continue;
      tile.z = max(tile.z, other.z + distance(reach, ownReach));
      bool aimed = abs(cross2(offset, reach)) <= abs(reach.x) + abs(reach.y);
      if (aimed && dot(reach, reach) > dot(tile.xy, tile.xy)) tile.xy = reach;
    }
  }
}
