#ifndef KERARE_FRAME_NOISE_H
#define KERARE_FRAME_NOISE_H

#include "gpu/shared.h"

SHARED_BEGIN

const int BLUE_NOISE_SIZE = 64;

struct GpuNoise {
  ImageId tile;
  vec2 offset;  // moves on with each frame
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"

vec2 blueNoise(GpuNoise noise, ivec2 pixel) {
  return fract(fetch(noise.tile, pixel & (BLUE_NOISE_SIZE - 1)).xy + noise.offset);
}

#endif
#endif
