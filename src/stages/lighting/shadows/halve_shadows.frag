#version 460
// Keeps the nearest of four casters, so that no light gets through a wall.

#include "frame/bindless.glsl"
#include "stages/lighting/shadows/params.h"

PARAMS(HalveShadowsParams);

void main() {
  vec4 depths =
      textureGather(sampler2D(images[params.depth], samplers[SAMPLER_NEAREST]), gl_FragCoord.xy * params.uvPerTarget);
  gl_FragDepth = max(maxOf(depths.xyz), depths.w);
}
