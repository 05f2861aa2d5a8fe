// Each emitter's particles as a cloud on a grid. It stands for them where a light or a reflection looks through them.
#ifndef KERARE_FRAME_AIR_PARTICLE_VOLUMES_H
#define KERARE_FRAME_AIR_PARTICLE_VOLUMES_H

#include "gpu/shared.h"

SHARED_BEGIN

// The grids lie side by side in one image, each with its slices from top to bottom.
const int PARTICLE_GRID = 32;
const int MAX_PARTICLE_VOLUMES = 8;

struct GpuParticleVolumes {
  FloatPairs boxes;   // for each axis of each: its low end relative to the eye, and its length
  ImageId densities;  // the optical depth along the box's diagonal, in this slice and in the next
  ImageId light;      // the pre-exposed radiance that is added along that, and the optical depth again
  int count;
  uint shadowing, reflected;  // a bit for each
  float perExposed;           // from that radiance to cd/m²
  uint padding;
  float noise;  // from 0 to 1, and new each frame; negative if frames are not averaged
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// The part of a ray that lies in one grid.
struct VolumeCrossing {
  vec3 start, way;  // in voxels
  float diagonals;  // its length; not above 0 if it misses
  float enters;     // metres along the ray
};

VolumeCrossing crossVolume(GpuParticleVolumes all, int index, vec3 origin, vec3 direction, float reach) {
  vec3 low, size;
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    vec2 span = loadVec2(all.boxes, uint(3 * index + axis));
    low[axis] = span.x;
    size[axis] = span.y;
  }
  vec3 from = (origin - low) / size;
  vec3 way = direction / size;
  vec3 perWay = 1.0 / mix(way, vec3(1e-20), equal(way, vec3(0.0)));
  float enters = max(maxOf(min(-from * perWay, (1.0 - from) * perWay)), 0.0);
  float span = min(minOf(max(-from * perWay, (1.0 - from) * perWay)), reach) - enters;
  return VolumeCrossing((from + way * enters) * float(PARTICLE_GRID), way * (span * float(PARTICLE_GRID)),
                        span / length(size), enters);
}

// The place in the image, and the fraction of the way to the next slice.
vec3 placeInVolume(GpuParticleVolumes all, int index, vec3 voxel) {
  vec3 at = clamp(voxel - 0.5, 0.0, float(PARTICLE_GRID) - 1.001);
  vec2 texel = at.xy + 0.5 + vec2(index, floor(at.z)) * float(PARTICLE_GRID);
  return vec3(texel / (vec2(all.count, PARTICLE_GRID) * float(PARTICLE_GRID)), fract(at.z));
}

// One for every other voxel. `stagger` differs from ray to ray, from 0 to 1.
vec2 stepsAndOffset(GpuParticleVolumes all, VolumeCrossing crossing, float stagger) {
  return vec2(ceil(0.5 * length(crossing.way) + 0.01), all.noise < 0.0 ? 0.5 : fract(all.noise + stagger));
}

// The optical depth towards a light. The origin is relative to the eye.
float particlesAlong(GpuParticleVolumes all, vec3 origin, vec3 direction, float reach, float stagger) {
  float depth = 0.0;
  for (int index = 0; index < all.count; ++index) {
    if (!has(all.shadowing, 1u << index)) continue;
    VolumeCrossing crossing = crossVolume(all, index, origin, direction, reach);
    if (!(crossing.diagonals > 0.0)) continue;
    vec2 steps = stepsAndOffset(all, crossing, stagger);
    for (float i = steps.y; i < steps.x; ++i) {
      vec3 place = placeInVolume(all, index, crossing.start + crossing.way * (i / steps.x));
      vec2 slices = bilinear(all.densities, place.xy).xy;
      depth += mix(slices.x, slices.y, place.z) * (crossing.diagonals / steps.x);
    }
  }
  return depth;
}

// The pre-exposed light that particles add along a ray, and the fraction that they let through.
vec4 particlesSeenAlong(GpuParticleVolumes all, vec3 origin, vec3 direction, float reach, float stagger) {
  vec4 seen = vec4(0, 0, 0, 1);
  float nearestSoFar = 1e30;
  for (int index = 0; index < all.count; ++index) {
    if (!has(all.reflected, 1u << index)) continue;
    VolumeCrossing crossing = crossVolume(all, index, origin, direction, reach);
    if (!(crossing.diagonals > 0.0)) continue;
    vec2 steps = stepsAndOffset(all, crossing, stagger);
    vec4 own = vec4(0, 0, 0, 1);
    for (float i = steps.y; i < steps.x; ++i) {
      vec3 place = placeInVolume(all, index, crossing.start + crossing.way * (i / steps.x));
      vec4 medium = mix(bilinear(all.light, place.xy),
                        bilinear(all.light, place.xy + vec2(0.0, 1.0 / float(PARTICLE_GRID))), place.z) *
                    (crossing.diagonals / steps.x);
      float passed = exp(-medium.a);
      own = vec4(own.rgb + medium.rgb * (own.a * (medium.a < 0.01 ? 1.0 : (1.0 - passed) / medium.a)), own.a * passed);
    }
    seen.rgb = crossing.enters < nearestSoFar ? own.rgb + own.a * seen.rgb : seen.rgb + seen.a * own.rgb;
    seen.a *= own.a;
    nearestSoFar = min(nearestSoFar, crossing.enters);
  }
  return seen;
}

#endif
#endif
