#version 460
// A Gaussian that is just wide enough for its sum not to depend on where in a pixel the star lies.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/sky/params.h"

PARAMS(NightParams);
layout(location = 0) flat in vec2 center;
layout(location = 1) flat in vec3 light;
layout(location = 0) out vec4 added;

void main() {
  const float variance = 0.55 * 0.55;
  vec2 offset = gl_FragCoord.xy - center;
  float share = exp(-dot(offset, offset) / (2.0 * variance)) / (2.0 * PI * variance);
  added = vec4(fetch(params.depth, FRAGMENT_PIXEL).x >= SKY_DEPTH ? min(light * share, 2e4) : vec3(0.0), 0.0);
}
