// Reading and writing rays and their hits.
#ifndef KERARE_SERVICES_RAYS_RAY_ACCESS_GLSL
#define KERARE_SERVICES_RAYS_RAY_ACCESS_GLSL

#include "services/rays/rays.h"
#include "shaderlib/lavapipe.glsl"

struct Ray {
  vec3 origin, direction;
  float tMax;
  uint seed;
};

void storeRay(GpuRays rays, uint index, Ray ray) {
  rays.at[index].originZTMax = floatPair(vec2(ray.origin.z, ray.tMax));
  if (ray.tMax <= 0.0) return;
  rays.at[index].originXy = floatPair(ray.origin.xy);
  rays.at[index].directionXy = floatPair(ray.direction.xy);
  rays.at[index].directionZSeed = wordPair(uvec2(floatBitsToUint(ray.direction.z), ray.seed));
}

void storeNoRay(GpuRays rays, uint index) { rays.at[index].originZTMax = floatPair(vec2(0.0)); }

// Of a list that is counted, and has room for `capacity`.
uint raysInUse(GpuRays rays, uint capacity) { return words(rays.at[capacity].originXy).x; }
void storeRaysInUse(GpuRays rays, uint capacity, uint count) {
  rays.at[capacity].originXy = wordPair(uvec2(count, 0u));
}

float rayTMax(GpuRays rays, uint index) { return floats(rays.at[index].originZTMax).y; }

Ray loadRay(GpuRays rays, uint index) {
  vec2 zTMax = floats(rays.at[index].originZTMax);
  uvec2 zSeed = words(rays.at[index].directionZSeed);
  return Ray(vec3(floats(rays.at[index].originXy), zTMax.x),
             vec3(floats(rays.at[index].directionXy), uintBitsToFloat(zSeed.x)), zTMax.y, zSeed.y);
}

struct RayHit {
  uint instance, triangle;
  uint packedWeights;
  float distance;
};

RayHit loadHit(GpuHits hits, uint index) {
  uvec2 instanceTriangle = words(hits.at[index].instanceTriangle);
  uvec2 weightsDistance = words(hits.at[index].weightsDistance);
  return RayHit(instanceTriangle.x, instanceTriangle.y, weightsDistance.x, uintBitsToFloat(weightsDistance.y));
}

bool isMiss(GpuHits hits, uint index) { return words(hits.at[index].instanceTriangle).x == NO_HIT; }
float hitDistance(GpuHits hits, uint index) { return floats(hits.at[index].weightsDistance).y; }

void storeHit(GpuHits hits, uint index, RayHit hit) {
  hits.at[index] = GpuHit(wordPair(uvec2(hit.instance, hit.triangle)),
                          wordPair(uvec2(hit.packedWeights, floatBitsToUint(hit.distance))));
}

#endif
