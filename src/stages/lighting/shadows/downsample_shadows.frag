#version 460
// Keeps the nearest of four casters, so that no light gets through a wall.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/shadows/params.h"

PARAMS(DownsampleShadowsParams);

void main() {
  vec4 depths = gather(params.depth, gl_FragCoord.xy * params.uvPerTarget);
  gl_FragDepth = max(maxOf(depths.xyz), depths.w);
}
