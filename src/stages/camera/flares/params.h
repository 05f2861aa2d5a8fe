#ifndef KERARE_STAGES_FLARES_PARAMS_H
#define KERARE_STAGES_FLARES_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

const uint SPRITE_GLOW = 0;
const uint SPRITE_STAR = 1;
const uint SPRITE_LINE = 2;
const uint SPRITE_IRIS = 3;
const uint SPRITE_DISC = 4;
const uint SPRITE_RING = 5;

struct GpuSprite {
  uint shape;
  float along;    // 1 is at the light, 0 in the middle of the picture, and -1 opposite the light
  vec2 halfSize;  // in half heights of the picture
  vec3 tint;
  uint padding;
};
POINTER(GpuSprites, GpuSprite)

struct GpuFlare {
  vec2 position;  // in clip space
  vec3 color;
  float illuminance;  // at the lens, pre-exposed
};
POINTER(GpuFlares, GpuFlare)

struct FlareParams {
  GpuFlares flares;
  GpuSprites sprites;
  Floats seen;
  Floats gain;
  vec2 clipPerHalfHeight;
};

SHARED_END

#endif
