// The grid of one emitter's volume. Needs `params`.
#ifndef KERARE_STAGES_PARTICLES_VOLUME_BOX_GLSL
#define KERARE_STAGES_PARTICLES_VOLUME_BOX_GLSL

#include "stages/effects/particles/params.h"

// Relative to the eye.
struct VolumeBox {
  vec3 low, voxel;
  float diagonal;
};

// Its voxels come in steps of size and lie on a lattice through the emitter, so that a shadow does not swim.
VolumeBox fitVolumeBox() {
  vec3 low, high;
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    low[axis] = 1.0 - toFloat(params.extents.at[6 * params.index + 2 * axis]) / PARTICLE_BOX_STEPS;
    high[axis] = toFloat(params.extents.at[6 * params.index + 2 * axis + 1]) / PARTICLE_BOX_STEPS;
  }
  vec3 size = max(high - low, 1.0 / PARTICLE_BOX_STEPS) * params.size;
  // Small particles are spread over two voxels each way.
  vec3 voxel = exp2(ceil(4.0 * log2(max(size, 0.25 * maxOf(size)) / float(PARTICLE_GRID - 5))) / 4.0);
  vec3 middle = round((params.low + 0.5 * (low + high) * params.size) / voxel);
  return VolumeBox(params.system.anchor + (middle - 0.5 * float(PARTICLE_GRID)) * voxel, voxel,
                   length(voxel) * float(PARTICLE_GRID));
}

// The first of its four words.
int wordOfVoxel(ivec3 voxel) {
  return 4 * (((params.index * PARTICLE_GRID + voxel.z) * PARTICLE_GRID + voxel.y) * PARTICLE_GRID + voxel.x);
}

#endif
