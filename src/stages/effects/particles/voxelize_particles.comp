#version 460
// Adds each particle to its emitter's volume, as a ball that looks like a soft dot from every side. Sums of integers
// come out the same in any order.

#include "stages/effects/particles/params.h"

layout(local_size_x = PARTICLE_GROUP) in;
layout(constant_id = 0) const bool GLOWS = false;
PARAMS(ParticleVolumeParams);

#include "stages/effects/particles/particle_system.glsl"
#include "stages/effects/particles/volume_box.glsl"

// The density (1 - r²)^1.5 sums to this along a line through the middle of a unit ball.
const float THROUGH_THE_MIDDLE = 3.0 * PI / 8.0;

void main() {
  uint slot = gl_GlobalInvocationID.x;
  VolumeBox box = fitVolumeBox();
  if (gl_GlobalInvocationID.xy == uvec2(0u)) {
    [[unroll]] for (int axis = 0; axis < 3; ++axis)
      storeVec2(params.boxes, uint(3 * params.index + axis),
                vec2(box.low[axis], box.voxel[axis] * float(PARTICLE_GRID)));
  }
  if (slot >= params.system.count || ageIn(slot) < 0.0) return;
  Look look = lookOf(slot);
  if (look.radius * look.opacity == 0.0) return;
  // One that is too small for the grid is spread out, and thinned to match.
  vec3 radii = max(vec3(look.radius), 1.5 * box.voxel);
  vec3 fractions = look.radius / radii;
  float alpha = look.opacity * params.coverage.a;
  // The optical depth that stops as much as this alpha does over the whole of a dot, to second order.
  float depth = params.stopped > 0.0 ? alpha * (1.0 + 0.5 * min(alpha, 1.0)) : alpha;
  float density = depth / (THROUGH_THE_MIDDLE * look.radius) * fractions.x * fractions.y * fractions.z;
  vec4 amounts =
      vec4(params.stopped, look.emission / params.brightest) * min(density * box.diagonal * PARTICLE_VOLUME_UNITS, 4e6);

  vec3 middle = (look.position - box.low) / box.voxel - 0.5;
  vec3 extent = radii / box.voxel;
  ivec3 low = roundToInt(clamp(ceil(middle - extent), 0.0, float(PARTICLE_GRID)));
  ivec3 high = roundToInt(clamp(floor(middle + extent), -1.0, float(PARTICLE_GRID - 1)));
  // Faint ones are rounded at random, and so still add up.
  float dither = oneOf(hash32(look.seed + 8u)) - 0.5;
  for (int z = low.z + int(gl_GlobalInvocationID.y); z <= high.z; z += int(PARTICLE_FOG_THREADS)) {
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        vec3 offset = (vec3(x, y, z) - middle) / extent;
        float inside = 1.0 - dot(offset, offset);
        if (inside <= 0.0) continue;
        [[unroll]] for (int i = 0; i < (GLOWS ? 4 : 1); ++i)
          atomicAdd(params.voxels.at[wordOfVoxel(ivec3(x, y, z)) + i],
                    uint(roundToInt(amounts[i] * inside * sqrt(inside) + dither)));
      }
    }
  }
}
