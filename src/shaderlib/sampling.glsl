// Patterns that spread samples evenly.
#ifndef KERARE_SHADERLIB_SAMPLING_GLSL
#define KERARE_SHADERLIB_SAMPLING_GLSL

#include "shaderlib/math.glsl"

// Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare".
float interleavedGradientNoise(vec2 pixel) {
  return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

// Rotates by the golden angle.
vec2 rotateByGoldenAngle(vec2 direction) { return mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689) * direction; }

vec2 hammersley(uint index, uint count) {
  return vec2((float(index) + 0.5) / float(count), float(bitfieldReverse(index) >> 8) / 16777216.0);
}

vec2 sampleDisc(vec2 random) { return vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y)) * sqrt(random.x); }

#endif
