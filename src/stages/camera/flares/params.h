#ifndef KERARE_STAGES_FLARES_PARAMS_H
#define KERARE_STAGES_FLARES_PARAMS_H

#include "frame/air/fog.h"

SHARED_BEGIN

const uint SPRITE_GLOW = 0;
const uint SPRITE_STAR = 1;
const uint SPRITE_LINE = 2;
const uint SPRITE_IRIS = 3;
const uint SPRITE_DISC = 4;
const uint SPRITE_RING = 5;
const uint SPRITE_TEXTURE = 6;

// Places and lengths are in half heights of the picture, from its middle, with Y down.
struct GpuSprite {
  vec2 center;
  vec2 right, down;  // half of its sides
  vec3 color;
  uint shape;
  uint texture;  // in the bindless table
  uint light;
  uint shrinks;
};
POINTER(GpuSprites, GpuSprite)

struct GpuFlare {
  vec2 uv;
  float depth;
  float illuminance;  // at the lens, pre-exposed
  uint clouds;        // their shadows in the bindless table, plus one; 0 for none
  vec2 cloudUv;       // where the lens is in those
  float aboveClouds;
};
POINTER(GpuFlares, GpuFlare)

struct FlareParams {
  GpuFlares flares;
  GpuSprites sprites;
  Floats seen;
  Floats gain;
  vec2 clipPerHalfHeight;
  GpuFog fog;
};

SHARED_END

#endif
