#ifndef KERARE_FRAME_SURFACES_WAKES_H
#define KERARE_FRAME_SURFACES_WAKES_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuWakeMap {
  ImageId waves;  // their slope along X and Z, their height, and how much the water is churned
  vec2 uvAtEye, uvPerMetre;
};

// The waves that moving things have made on one water: a fine map near the eye, and a coarse one of all else.
struct GpuWakes {
  GpuWakeMap maps[2];
  uint count;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"

// The place is along X and Z from the eye.
vec4 wakesAt(GpuWakes wakes, vec2 place) {
  vec4 sum = vec4(0.0);
  [[unroll]] for (uint i = 0u; i < 2u; ++i) {
    vec2 uv = place * wakes.maps[i].uvPerMetre + wakes.maps[i].uvAtEye;
    if (i < wakes.count && uv == saturate(uv)) sum += bilinear(wakes.maps[i].waves, uv);
  }
  return sum;
}

#endif
#endif
