// Reading the table of albedos by view angle and roughness, which the environment stage fills.
#ifndef KERARE_FRAME_LIGHT_BRDF_TABLE_GLSL
#define KERARE_FRAME_LIGHT_BRDF_TABLE_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/surface.glsl"

const float BRDF_TABLE_SIZE = 32.0;

// The two terms of the split sum, and the albedo of sheen.
vec3 brdfTableAt(ImageId table, float nDotV, float roughness) {
  return bilinear(table, (vec2(sqrt(nDotV), roughness) * (BRDF_TABLE_SIZE - 1.0) + 0.5) / BRDF_TABLE_SIZE).xyz;
}

vec2 splitSum(ImageId table, float nDotV, float roughness) { return brdfTableAt(table, nDotV, roughness).xy; }

Lobes lookUpLobes(Surface surface, ImageId table) {
  return lobesOf(surface, splitSum(table, clampedNDotV(surface), surface.roughness));
}

#endif
