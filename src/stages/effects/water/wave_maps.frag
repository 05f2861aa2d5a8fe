#version 460
// Copies one cascade into images, which can be filtered.

#include "shaderlib/texels.glsl"
#include "stages/effects/water/params.h"

PARAMS(WaveParams);
layout(location = 0) out vec4 displacement;  // along x, y and z, and how much the surface is stretched
layout(location = 1) out vec4 slope;  // along x and z, the curvature over the peak's wave number, and the same stretch

void main() {
  uint index = uint(2 * params.cascade * WAVE_SIDE * WAVE_SIDE) + FRAGMENT_INDEX(uvec2(WAVE_SIDE));
  displacement = params.source.at[index];
  slope = params.source.at[index + uint(WAVE_SIDE * WAVE_SIDE)];
}
