#version 460
// Bends the picture where there is heat haze, and lays the late particles over it.

#include "frame/bindless.glsl"
#include "stages/effects/particles/params.h"

PARAMS(ComposeParticlesParams);
layout(location = 0) out vec4 composed;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  vec4 haze = nearest(params.haze, uv);
  vec2 bent = uv + haze.xy * params.uvPerPixel;
  // What stands before the haze is not seen through it (Sousa 2005, "Generic Refraction Simulation").
  if (haze.a > 0.0 && nearest(params.depth, bent).x * haze.a > haze.z * params.depthUnit) {
    composed = bilinear(params.color, bent);
  } else {
    composed = nearest(params.color, uv);
  }
  vec4 late = min(nearest(params.late, uv), 6e4);
  composed = composed * (1.0 - late.a) + late;
}
