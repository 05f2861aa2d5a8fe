#version 460
// Copies the optical depths of all volumes into an image that can be filtered, each texel with that of the next slice.

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/particles/params.h"

PARAMS(ParticleVolumeParams);
layout(location = 0) out vec2 depths;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  int first =
      (texel.x / PARTICLE_GRID * PARTICLE_GRID * PARTICLE_GRID + texel.y) * PARTICLE_GRID + texel.x % PARTICLE_GRID;
  int next = first + (texel.y < PARTICLE_GRID * (PARTICLE_GRID - 1) ? PARTICLE_GRID * PARTICLE_GRID : 0);
  depths = min(vec2(params.voxels.at[4 * first], params.voxels.at[4 * next]) / PARTICLE_VOLUME_UNITS, 6e4);
}
