#version 460
// One step of a streak: a few taps along a line, fading to either side
// (Kawase 2003, "Frame Buffer Postprocessing Effects in DOUBLE-S.T.E.A.L").

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/bloom/params.h"

PARAMS(StreakParams);
layout(location = 0) out vec4 streak;

vec3 lightAt(vec2 uv) { return uv == saturate(uv) ? bilinear(params.source, uv).rgb : vec3(0.0); }

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerTexel;
  vec4 sum = vec4(fetch(params.source, FRAGMENT_PIXEL).rgb, 1.0);
  float weight = 1.0;
  [[unroll]] for (int i = 1; i <= 3; ++i) {
    weight *= params.falloff;
    sum += vec4(lightAt(uv + params.stride * float(i)) + lightAt(uv - params.stride * float(i)), 2.0) * weight;
  }
  streak = vec4(sum.rgb / sum.a * params.tint, 0.0);
}
