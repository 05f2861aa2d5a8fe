#version 460
// Finds the box around one emitter's living particles.

#include "stages/effects/particles/params.h"

layout(local_size_x = PARTICLE_GROUP) in;
PARAMS(ParticleVolumeParams);

#include "stages/effects/particles/particle_system.glsl"

void main() {
  uint slot = gl_GlobalInvocationID.x;
  if (slot >= params.system.count || ageIn(slot) < 0.0) return;
  Look look = lookOf(slot);
  vec3 place = (look.position - params.system.anchor - params.low) / params.size;
  if (place != saturate(place)) return;
  ivec3 down = roundToInt(saturate(1.0 - place + look.radius / params.size) * PARTICLE_BOX_STEPS);
  ivec3 up = roundToInt(saturate(place + look.radius / params.size) * PARTICLE_BOX_STEPS);
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    atomicMax(params.extents.at[6 * params.index + 2 * axis], uint(down[axis]));
    atomicMax(params.extents.at[6 * params.index + 2 * axis + 1], uint(up[axis]));
  }
}
