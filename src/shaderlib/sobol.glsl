// Pairs of numbers that fill the square evenly, however many are drawn (Burley 2020, "Practical Hash-based Owen
// Scrambling"). Each seed shuffles and scrambles Sobol's first two dimensions in its own way.
#ifndef KERARE_SHADERLIB_SOBOL_GLSL
#define KERARE_SHADERLIB_SOBOL_GLSL

#include "shaderlib/lavapipe.glsl"

// Each bit is changed only by those below it (Laine and Karras 2011, "Stratified Sampling for Stochastic
// Transparency").
uint mixUpwards(uint bits, uint seed) {
  bits ^= bits * 0x3d20adeau;
  bits = (bits + seed) * (seed >> 16 | 1u);
  bits ^= bits * 0x05526c56u;
  return bits ^ bits * 0x53a22864u;
}

vec2 sobolPair(uint index, uint seed) {
  uint first = bitfieldReverse(mixUpwards(bitfieldReverse(index), seed));
  // The second dimension's matrix is Pascal's triangle, modulo 2.
  uint second = first ^ first >> 16;
  second ^= second >> 8 & 0x00ff00ffu;
  second ^= second >> 4 & 0x0f0f0f0fu;
  second ^= second >> 2 & 0x33333333u;
  second ^= second >> 1 & 0x55555555u;
  uvec2 seeds = seed * uvec2(0x9e3779b9u, 0x85ebca6bu) ^ seed >> 15;
  return toFloat(bitfieldReverse(uvec2(mixUpwards(first, seeds.x), mixUpwards(second, seeds.y))) >> 8) *
         (1.0 / 16777216.0);
}

#endif
