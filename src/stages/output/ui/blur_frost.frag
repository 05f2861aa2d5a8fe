#version 460
// One axis of a Gaussian blur.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/ui/params.h"

PARAMS(FrostParams);
layout(location = 0) out vec4 blurred;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  blurred = vec4(0.0);
  float total = 0.0;
  for (float offset = -params.reach; offset <= params.reach; ++offset) {
    float weight = exp(-0.5 * square(offset / params.deviation));
    blurred += weight * bilinear(params.source, uv + params.step * offset);
    total += weight;
  }
  blurred /= total;
}
