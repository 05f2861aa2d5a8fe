#version 460
// Blurs the grid across the picture and across brightness. That gives each region's brightness without its detail, and
// only this is drawn towards middle grey (Durand and Dorsey 2002, "Fast Bilateral Filtering for the Display of
// High-Dynamic-Range Images"). Two sides of a strong edge lie in layers far apart, so neither casts a halo on the
// other.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/local_exposure/params.h"

PARAMS(BlurBrightnessParams);
layout(location = 0) out float stops;

const float MAX_BRIGHTENING = 3.0;
const float WEIGHTS[5] = {1.0, 4.0, 6.0, 4.0, 1.0};

void main() {
  ivec3 size = ivec3(params.cells, GRID_STOPS);
  ivec2 texel = FRAGMENT_PIXEL;
  ivec3 own = ivec3(texel.x, texel.y % size.y, texel.y / size.y);
  // Where there are no samples, a layer stands for its own brightness.
  vec2 sum = vec2(own.z, 1.0) * 100.0;
  for (int i = 0; i < 25; ++i) {
    [[unroll]] for (int z = 0; z < 5; ++z) {
      ivec3 tap = clamp(own + ivec3(i % 5, i / 5, z) - 2, ivec3(0), size - 1);
      sum += loadVec2(params.sums, (tap.z * size.y + tap.y) * size.x + tap.x) *
             (WEIGHTS[i % 5] * WEIGHTS[i / 5] * WEIGHTS[z]);
    }
  }
  float region = sum.x / sum.y + GRID_DARKEST_STOP;
  stops = min(-region * (region > 0.0 ? params.highlights : params.shadows), MAX_BRIGHTENING);
}
