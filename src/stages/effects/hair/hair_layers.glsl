// How strands are kept in the pixels of a hair's area.
#ifndef KERARE_STAGES_HAIR_HAIR_LAYERS_GLSL
#define KERARE_STAGES_HAIR_HAIR_LAYERS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/params.h"

PARAMS(DrawStrandsParams);

const uint CORE_DEPTH_BITS = 12u;

// Pixels are kept cell by cell, so that a steep strand stays in the cache too.
uint cellOf(ivec2 pixel) { return uint((pixel.y >> 2) * ((params.size.x + 3) >> 2) + (pixel.x >> 2)); }
uint placeOf(ivec2 pixel) { return cellOf(pixel) * 16u + uint((pixel.y & 3) * 4 + (pixel.x & 3)); }

#define AREA_PIXEL clamp(FRAGMENT_PIXEL - params.low, ivec2(0), params.size - 1)

// In a word's top bits: greater for nearer, and never 0.
uint packReversedDepth(float depth, const uint bits) {
  float fraction = saturate((params.depths.y - depth) / (params.depths.y - params.depths.x));
  return uint(roundToInt(fraction * float((1 << bits) - 2)) + 1) << (32u - bits);
}

float unpackReversedDepth(uint word, const uint bits) {
  return mix(params.depths.y, params.depths.x, float(int(word >> (32u - bits)) - 1) / float((1 << bits) - 2));
}

// The square root of a colour, as mantissas of 6, 6 and 5 bits under an exponent of 3.
const vec3 CORE_STEPS = vec3(63, 63, 31);

uint packCoreColor(vec3 color, float dither) {
  vec3 root = sqrt(color / BRIGHTEST_HAIR);
  int halvings = clamp(126 - (floatBitsToInt(maxOf(root)) >> 23), 0, 7);
  ivec3 steps = floorToInt(min(root * float(1 << halvings), 1.0) * CORE_STEPS + 0.999 * dither);
  return uint(halvings << 17 | steps.r << 11 | steps.g << 5 | steps.b);
}

vec3 unpackCoreColor(uint word) {
  vec3 root =
      toFloat(uvec3(word >> 11 & 63u, word >> 5 & 63u, word & 31u)) / (CORE_STEPS * float(1 << (word >> 17 & 7u)));
  return root * root * BRIGHTEST_HAIR;
}

#endif
