#version 460
// Adds the rings of a splash's two heaps, of which one is a hollow.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/wakes/params.h"

PARAMS(WakeParams);
layout(location = 0) in vec4 offsets;
layout(location = 1) flat in vec4 heightsAndSlopes;
layout(location = 2) flat in vec4 agesReachChurn;
layout(location = 0) out vec4 waves;

void main() {
  waves = vec4(0.0);
  float away = length(offsets.zw);
  float kept = saturate(4.0 - 4.0 * away / agesReachChurn.z);
  if (kept == 0.0) return;
  [[unroll]] for (int i = 0; i < 2; ++i) {
    vec2 offset = i == 0 ? offsets.xy : offsets.zw;
    vec2 place = vec2(length(offset) / RING_REACH, agesReachChurn[i] / RING_AGES);
    vec2 ring = bilinear(params.rings, (place * float(RING_TABLE_SIDE - 1) + 0.5) / float(RING_TABLE_SIDE)).xy;
    waves.xyz +=
        vec3(offset / (length(offset) + 1e-6) * (ring.y * heightsAndSlopes[2 + i]), ring.x * heightsAndSlopes[i]) *
        kept;
  }
  waves.w = agesReachChurn.w * exp(-away * away / (1.0 + 0.1 * agesReachChurn.y));
}
