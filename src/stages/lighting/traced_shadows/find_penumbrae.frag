#version 460
// From how far off each ray was blocked to how wide the shadow's soft edge is on screen.

#include "frame/bindless.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/traced_shadows/params.h"

PARAMS(ShadowRaysParams);
layout(location = 0) out vec4 penumbrae;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  ivec2 inBand = clamp(pixel - ivec2(0, params.firstRow), ivec2(0), ivec2(params.view.size.x, params.rows) - 1);
  ivec2 tile = inBand >> 3;
  uint index =
      uint(((tile.y * params.tilesInARow + tile.x) * SHADOW_TILE + (inBand.y & 7)) * SHADOW_TILE + (inBand.x & 7));
  float pixelSize = pixelSizeAt(params.view, fetch(params.gbuffer.depth, pixel).x);
  penumbrae = vec4(-1.0);
  [[unroll]] for (uint i = 0u; i < MAX_TRACED_SHADOWS; ++i) {
    if (i >= params.lampCount) break;
    uint slot = i * params.blockSize + index;
    float tMax = rayTMax(params.rays, slot);
    float distance = hitDistance(params.hits, slot);
    float width = params.lamps[i].size * distance / (tMax < UNBOUNDED ? max(tMax - distance, 1e-3 * tMax) : 1.0);
    if (tMax > 0.0) penumbrae[i] = isMiss(params.hits, slot) ? 0.0 : clamp(width / pixelSize, 1e-3, 1e3);
  }
}
