#version 460
// Puts one water into the data layers, where it is in front.

#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/water/waves.glsl"

PARAMS(WaterDataParams);
layout(location = 0) out float depth;
layout(location = 1) out uint id;

void main() {
  uint index = FRAGMENT_INDEX(params.view.size);
  vec4 surface = fetch(params.surface, min(FRAGMENT_PIXEL, ivec2(params.view.size) - 1));
  uint behind = idAndDepthAt(params.pixels, index).y;
  depth = surface.z;
  if (surface.w != params.water.index ||
      (behind != 0u && linearDepth(params.depthFromClip, uintBitsToFloat(behind)) <= depth))
    discard;
  id = params.id;
  vec4 slope = slopeAt(params.water, surface.xy, cascadeWeights(params.water, pixelSizeAt(params.view, depth)));
  slope.xy += wakesAt(params.water.wakes, surface.xy).xy;
  vec3 normal = normalize(vec3(-slope.x, max(1.0 + 0.5 * slope.w, 0.4), -slope.y));
  storeData(params.targets, index, params.water.high.y > 0.0 ? -normal : normal, params.color);
}
