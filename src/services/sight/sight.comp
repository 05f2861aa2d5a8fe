#version 460
// The share of each spot that nothing hides, from a spiral of depth samples. What is off the screen counts as hidden.

#include "frame/bindless.glsl"
#include "services/sight/sight.h"
#include "shaderlib/math.glsl"

layout(local_size_x = SIGHT_THREADS) in;
PARAMS(SightParams);

const int TAPS = 64;

void main() {
  uint index = gl_GlobalInvocationID.x;
  if (index >= params.count) return;
  GpuSpot spot = params.spots.at[index];
  float seen = 0.0;
  for (int i = 0; i < TAPS; ++i) {
    float angle = 2.39996323 * float(i);
    float radius = spot.radius * sqrt((float(i) + 0.5) / float(TAPS));
    vec2 uv = (spot.center + vec2(cos(angle), sin(angle)) * radius) * params.uvPerPixel;
    if (uv == saturate(uv) && nearest(params.depth, uv).x >= spot.depth) seen += 1.0;
  }
  params.shares.at[index] = seen / float(TAPS);
}
