#version 460
// NeighborMax: the greatest velocity of what can pass through each tile.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/motion_blur/params.h"

PARAMS(VelocityTileParams);
layout(location = 0) out vec4 tile;

void main() {
  ivec2 own = FRAGMENT_PIXEL;
  ivec2 first = max(own - params.tilesInReach, 0);
  ivec2 last = min(own + params.tilesInReach, params.sourceSize - 1);
  vec2 ownVelocity = fetch(params.source, own).xy;
  tile = vec4(0.0);
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      vec3 other = fetch(params.source, ivec2(x, y)).xyz;
      vec2 velocity = other.xy;
      vec2 offset = vec2(ivec2(x, y) - own);
      vec2 gap = (abs(offset) - 1.0) * float(VELOCITY_TILE);
      if (any(lessThan(max(abs(velocity), abs(ownVelocity)), gap))) continue;
      tile.z = max(tile.z, other.z + distance(velocity, ownVelocity));
      bool aimed = abs(cross2(offset, velocity)) <= abs(velocity.x) + abs(velocity.y);
      if (aimed && dot(velocity, velocity) > dot(tile.xy, tile.xy)) tile.xy = velocity;
    }
  }
}
