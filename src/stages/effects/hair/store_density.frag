#version 460
// The hairs' grids side by side, as shaders sample them.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/params.h"

PARAMS(HairDensityParams);
layout(location = 0) out vec2 densities;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  int hair = int(uint(texel.x) / uint(HAIR_GRID));
  int index = (hair * HAIR_GRID * HAIR_GRID + min(texel.y, HAIR_GRID * HAIR_GRID - 1)) * HAIR_GRID +
              (texel.x & (HAIR_GRID - 1));
  int next = texel.y < HAIR_GRID * (HAIR_GRID - 1) ? index + HAIR_GRID * HAIR_GRID : index;
  densities = min(
      toFloat(uvec2(params.sums.at[index] >> 1, params.sums.at[next] >> 1)) * (2.0 * float(HAIR_GRID) / DENSITY_STEPS),
      6e4);
}
