#version 460
// The light that each voxel of one emitter's volume gives off or scatters, alike in all directions.

#include "shaderlib/texels.glsl"
#include "stages/effects/particles/params.h"

PARAMS(ParticleVolumeParams);
layout(location = 0) out vec4 medium;

#include "frame/air/air_light.glsl"
#include "stages/effects/particles/volume_box.glsl"

void main() {
  ivec3 voxel = ivec3(FRAGMENT_PIXEL % PARTICLE_GRID, FRAGMENT_PIXEL.y / PARTICLE_GRID % PARTICLE_GRID);
  Words voxels = params.voxels;
  int first = wordOfVoxel(voxel);
  vec4 sums =
      vec4(voxels.at[first + 1], voxels.at[first + 2], voxels.at[first + 3], voxels.at[first]) / PARTICLE_VOLUME_UNITS;
  vec3 radiance = sums.rgb * params.brightest;
  if (params.system.lit != 0u && sums.a > 0.0) {
    VolumeBox box = fitVolumeBox();
    vec3 position = box.low + (vec3(voxel) + 0.5) * box.voxel;
    vec3 away = safeNormalize(position);
    vec3 light = directInAir(AirPath(position, position, position, away, length(box.voxel), 0.0), true).radiance;
    radiance += (light + ambientInAir(position, away, 0.0)) * params.albedo * sums.a;
  }
  medium = min(vec4(radiance * params.coverage.rgb * params.air.preExposure, sums.a), 6e4);
}
