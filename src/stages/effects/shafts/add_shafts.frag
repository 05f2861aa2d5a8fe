#version 460
// Averages the four nearest marches, but for those that ended at another depth.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/shafts/params.h"

PARAMS(AddShaftsParams);
layout(constant_id = 0) const bool HAS_SKY = true;
layout(location = 0) out vec4 added;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  float depth = fetch(params.depth, pixel).x;
  float stored = storedDepth(depth, params.depthUnit);
  vec4 sum = vec4(0.0);
  [[unroll]] for (int i = 0; i < 4; ++i) {
    vec4 tap = fetch(params.shafts, min((pixel >> 1) + ivec2(i & 1, i >> 1), params.last));
    sum += vec4(tap.rgb, 1.0) / square(0.02 + min(abs(tap.a - stored) / (min(tap.a, stored) + 1e-6), 1e3));
  }
  added = vec4(sum.rgb / sum.a, 0.0);
  // Over nothing, light needs coverage to be seen.
  if (!HAS_SKY && depth >= SKY_DEPTH) added.a = min(maxOf(added.rgb), 1.0);
}
