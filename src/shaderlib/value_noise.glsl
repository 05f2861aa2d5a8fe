// Hashes of whole numbers, and the smooth noise between them.
#ifndef KERARE_SHADERLIB_VALUE_NOISE_GLSL
#define KERARE_SHADERLIB_VALUE_NOISE_GLSL

#include "shaderlib/lavapipe.glsl"

uvec4 hash32x4(uvec4 x) {
  x = (x ^ x >> 16) * 0x7feb352du;
  x = (x ^ x >> 15) * 0x846ca68bu;
  return x ^ x >> 16;
}

vec4 fractionsOf(uvec4 bits) { return uintBitsToFloat(bits >> 9 | 0x3f800000u) - 1.0; }

// Four numbers from 0 to 1.
vec4 randomAt(ivec2 cell, uint seed) {
  return fractionsOf(hash32x4(hash32x4(uvec4(cell.x) + (4u * seed + uvec4(0, 1, 2, 3)) * 0x9e3779b9u) + uint(cell.y)));
}

// From 0 to 1, with a new value at each whole point.
float valueNoise(vec2 at) {
  uvec2 cell = uvec2(floorToInt(at));
  vec2 f = fract(at);
  f = f * f * (3.0 - 2.0 * f);
  vec4 corners =
      fractionsOf(hash32x4((cell.x + uvec4(0, 1, 0, 1)) * 0x9e3779b9u + (cell.y + uvec4(0, 0, 1, 1)) * 0x85ebca6bu));
  vec2 rows = mix(corners.xz, corners.yw, f.x);
  return mix(rows.x, rows.y, f.y);
}

#endif
