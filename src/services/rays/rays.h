// Rays and what they hit. Positions are relative to an anchor in the scene, so that floats serve anywhere.
#ifndef KERARE_SERVICES_RAYS_RAYS_H
#define KERARE_SERVICES_RAYS_RAYS_H

#include "gpu/shared.h"

SHARED_BEGIN

// A seed decides which transparent surfaces stop the ray, each as often as it stops light. With this one, none does.
const uint SEED_SOLID_ONLY = 0;
// With this bit, all glass stops a ray that seeks the nearest hit, and glass that bends light stops a shadow ray.
const uint SEED_TRUE_GLASS = 2;

SHARED_FUNCTION uint seedOfRay(uint random, bool trueGlass) {
  return (random & ~SEED_TRUE_GLASS) | (trueGlass ? SEED_TRUE_GLASS : 0u) | 1u;
}

// A shadow ray's result has a bit for each of red, green and blue that something stops.
const uint ALL_CHANNELS = 7;

struct GpuRay {
  FloatPair originXy, originZTMax;  // a reach of 0 marks an unused ray
  FloatPair directionXy;
  WordPair directionZSeed;
};
POINTER(GpuRays, GpuRay)

const uint NO_HIT = 0xffffffffu;

struct GpuHit {
  WordPair instanceTriangle;
  WordPair weightsDistance;  // of the second and third corner, 16 bits each; a float
};
POINTER(GpuHits, GpuHit)

// What clear glass lets through, once both faces have reflected their fraction.
const float CLEAREST_GLASS = 0.96f;

// O'Neill 2014, "PCG", as a hash (Jarzynski and Olano 2020, "Hash Functions for GPU Rendering").
SHARED_FUNCTION uint pcgHash(uint value) {
  const uint state = value * 747796405u + 2891336453u;
  const uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// 24 bits that are the same for the host and the device.
SHARED_FUNCTION uint chanceToPass(uint seed, uint instance, uint triangle) {
  return pcgHash(seed + pcgHash(instance * 0x9e3779b9u + triangle)) >> 8u;
}

SHARED_END

#ifdef __cplusplus

#include <bit>

namespace kerare {

inline GpuRay makeRay(vec3 origin, vec3 direction, float tMax, uint seed) {
  return {{origin.x, origin.y}, {origin.z, tMax}, {direction.x, direction.y}, {std::bit_cast<uint>(direction.z), seed}};
}

}  // namespace kerare

#else

#include "shaderlib/lavapipe.glsl"

const float UNBOUNDED = 1e30;

vec3 unblockedChannels(uint blocked) { return vec3(equal(uvec3(1, 2, 4) & blocked, uvec3(0u))); }

// From 0 to just under 1.
float nextRandom(inout uint state) {
  state = pcgHash(state);
  return toFloat(state >> 8) * (1.0 / 16777216.0);
}

vec2 nextRandom2(inout uint state) {
  state = pcgHash(state);
  return (toFloat(uvec2(state & 0xffffu, state >> 16)) + 0.5) * (1.0 / 65536.0);
}

#endif
#endif
