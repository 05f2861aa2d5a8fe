// Writes the transforms that triangle.glsl reads.
#ifndef KERARE_SERVICES_RASTER_DRAWS_GLSL
#define KERARE_SERVICES_RASTER_DRAWS_GLSL

#include "frame/surfaces/visibility.h"

void storeTransforms(Draws draws, uint index, mat4 clip, mat4x3 relative) {
  [[unroll]] for (int i = 0; i < 8; ++i) {
    draws.at[index].clipFromObject[i] = floatPair(i % 2 == 0 ? clip[i / 2].xy : clip[i / 2].zw);
  }
  [[unroll]] for (int i = 0; i < 12; i += 2) {
    draws.at[index].relativeFromObject[i / 2] =
        floatPair(vec2(relative[i / 3][i % 3], relative[(i + 1) / 3][(i + 1) % 3]));
  }
}

#endif
