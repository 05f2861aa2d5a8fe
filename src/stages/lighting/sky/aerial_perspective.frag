#version 460
// Lays the air over each surface, and the sun's disc over the sky.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/sky/params.h"

PARAMS(AerialParams);
layout(location = 0) out vec4 air;

void main() {
  float depth = fetch(params.depth, FRAGMENT_PIXEL).x;
  vec3 ray = rayAt(params.view, gl_FragCoord.xy);
  if (depth >= SKY_DEPTH) {
    float offset = distance(normalize(ray), params.atmosphere.toSun) / params.discRadius;
    float limb = 0.5 + 0.75 * sqrt(saturate(1.0 - offset * offset));
    air = vec4(params.disc * (limb * saturate((1.0 - offset) * params.discRadius / params.view.planePerPixel.x + 0.5)),
               0.0);
    return;
  }
  const float last = float(AERIAL_SIDE - 1);
  float cubed = min(depth * length(ray) * (0.001 / AERIAL_REACH), 1.0) * (last * last * last);
  float slice = min(floor(pow(cubed + 1e-9, 1.0 / 3.0)), last - 1.0);
  float fraction = saturate((cubed - slice * slice * slice) / (3.0 * slice * (slice + 1.0) + 1.0));
  vec2 uv = (gl_FragCoord.xy * params.view.uvPerPixel * last + 0.5 + vec2(0.0, slice * float(AERIAL_SIDE))) /
            vec2(AERIAL_SIDE, AERIAL_SIDE * AERIAL_SIDE);
  air = mix(bilinear(params.volume, uv), bilinear(params.volume, uv + vec2(0.0, 1.0 / float(AERIAL_SIDE))), fraction);
  air.rgb = min(air.rgb * params.scale, 3e4);
}
