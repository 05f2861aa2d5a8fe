// Reading the filtered environment and the panorama.
#ifndef KERARE_FRAME_LIGHT_ENVIRONMENT_GLSL
#define KERARE_FRAME_LIGHT_ENVIRONMENT_GLSL

#include "frame/bindless.glsl"
#include "frame/light/environment.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"

vec2 panoramaUv(vec3 direction) {
  // Both arguments of an arc tangent must not be zero.
  float across = max(length(direction.xz), 1e-20);
  float azimuth = atan(direction.z, across > 1e-20 ? direction.x : 1.0);
  return vec2(azimuth * (0.5 / PI) + 0.5, atan(across, direction.y) * (1.0 / PI));
}

vec3 panoramaDirection(vec2 uv) {
  vec2 angles = vec2((uv.x - 0.5) * 2.0 * PI, uv.y * PI);
  return vec3(sin(angles.y) * cos(angles.x), cos(angles.y), sin(angles.y) * sin(angles.x));
}

vec3 toEnvironmentSpace(GpuEnvironment environment, vec3 v) {
  return vec3(environment.rotation.x * v.x - environment.rotation.y * v.z, v.y,
              environment.rotation.y * v.x + environment.rotation.x * v.z);
}

// The outermost texels lie on the octahedron's folds, where both sides hold the same value, so there is no seam.
vec3 sampleMap(GpuEnvironment environment, int map, vec2 octahedral) {
  vec2 texel = (octahedral * 0.5 + 0.5) * float(ENVIRONMENT_MAP_SIZE(map) - 1) +
               vec2(float(ENVIRONMENT_MAP_LEFT(map)) + 0.5, 0.5);
  return bilinear(environment.filtered, texel * (1.0 / vec2(ENVIRONMENT_ATLAS_WIDTH, ENVIRONMENT_LARGEST_MAP))).rgb;
}

// Irradiance over pi.
vec3 diffuseEnvironment(GpuEnvironment environment, vec3 normal) {
  return sampleMap(environment, ENVIRONMENT_IRRADIANCE_MAP, toOctahedron(toEnvironmentSpace(environment, normal).xzy)) *
         environment.scale;
}

vec3 blurredEnvironment(GpuEnvironment environment, vec3 direction, float roughness) {
  vec2 octahedral = toOctahedron(toEnvironmentSpace(environment, direction).xzy);
  float level = min(roughness, 0.9999) * float(ENVIRONMENT_ROUGHNESS_MAPS - 1);
  int map = floorToInt(level);
  // The glow around a lamp grows with the square of alpha, so that is what the two maps are weighted by.
  vec3 alphas = vec3(map, level, map + 1) * vec3(map, level, map + 1);
  alphas *= alphas;
  float fraction = (alphas.y - alphas.x) / (alphas.z - alphas.x);
  return mix(sampleMap(environment, map, octahedral), sampleMap(environment, map + 1, octahedral), fraction) *
         environment.scale;
}

vec3 sharpEnvironment(GpuEnvironment environment, vec3 direction) {
  return sampleWith(environment.panorama, SAMPLER_PANORAMA, panoramaUv(toEnvironmentSpace(environment, direction)), 0.0)
             .rgb *
         environment.scale;
}

vec3 backdropEnvironment(GpuEnvironment environment, vec3 direction) {
  environment.panorama = environment.backdrop;
  return sharpEnvironment(environment, direction);
}

#endif
