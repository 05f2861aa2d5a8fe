#ifndef KERARE_FRAME_SURFACES_WAKES_H
#define KERARE_FRAME_SURFACES_WAKES_H

#include "gpu/shared.h"

SHARED_BEGIN

// The waves that moving things have made on a part of one water.
struct GpuWakes {
  ImageId map;  // their slope along X and Z, their height, and how much the water is churned
  vec2 uvAtEye, uvPerMetre;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"

// The place is along X and Z from the eye.
vec4 wakesAt(GpuWakes wakes, vec2 place) {
  vec2 uv = place * wakes.uvPerMetre + wakes.uvAtEye;
  vec2 inside = saturate(24.0 * min(uv, 1.0 - uv));
  if (inside.x * inside.y == 0.0) return vec4(0.0);
  return bilinear(wakes.map, uv) * (inside.x * inside.y);
}

#endif
#endif
