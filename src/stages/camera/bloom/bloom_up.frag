#version 460
// Doubles a level with a tent, and blends it with the finer one.

#include "frame/bindless.glsl"
#include "stages/camera/bloom/params.h"

PARAMS(BloomParams);
layout(location = 0) out vec4 blended;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerTarget;
  vec4 coarse = vec4(0.0);
  [[unroll]] for (int i = 0; i < 4; ++i)
    coarse += bilinear(params.source, uv + (vec2(i % 2, i / 2) - 0.5) * params.uvPerSource) / 4.0;
  blended = mix(nearest(params.finer, uv), coarse, params.scatter);
}
