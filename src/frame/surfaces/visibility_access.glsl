// Reading and writing the visibility buffer, and the draws that its ids lead to.
#ifndef KERARE_FRAME_SURFACES_VISIBILITY_ACCESS_GLSL
#define KERARE_FRAME_SURFACES_VISIBILITY_ACCESS_GLSL

#include "frame/surfaces/visibility.h"
#include "shaderlib/lavapipe.glsl"

// A triangle's id, and the bits of its depth in clip space, which are 0 for none.
uvec2 idAndDepthAt(WordPairs pixels, uint index) { return loadUvec2(pixels, index); }
void storeIdAndDepth(WordPairs pixels, uint index, uvec2 idAndDepth) { storeUvec2(pixels, index, idAndDepth); }

uvec2 drawFlagsAndMaterial(Draws draws, uint instance) { return words(draws.at[instance].flagsMaterial); }
uint drawFlags(Draws draws, uint instance) { return drawFlagsAndMaterial(draws, instance).x; }

void storeFlagsAndMaterial(Draws draws, uint instance, uint flags, uint material) {
  draws.at[instance].flagsMaterial = wordPair(uvec2(flags, material));
}

mat4 clipFromObject(Draws draws, uint instance) {
  mat4 matrix;
  [[unroll]] for (int column = 0; column < 4; ++column) {
    matrix[column] = vec4(floats(draws.at[instance].clipFromObject[2 * column]),
                          floats(draws.at[instance].clipFromObject[2 * column + 1]));
  }
  return matrix;
}

mat4x3 relativeFromObject(Draws draws, uint instance) {
  vec2 pairs[6];
  [[unroll]] for (int i = 0; i < 6; ++i)
    pairs[i] = floats(draws.at[instance].relativeFromObject[i]);
  return mat4x3(pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]);
}

void storeTransforms(Draws draws, uint index, mat4 clip, mat4x3 relative) {
  [[unroll]] for (int i = 0; i < 8; ++i) {
    draws.at[index].clipFromObject[i] = floatPair(i % 2 == 0 ? clip[i / 2].xy : clip[i / 2].zw);
  }
  [[unroll]] for (int i = 0; i < 12; i += 2) {
    draws.at[index].relativeFromObject[i / 2] =
        floatPair(vec2(relative[i / 3][i % 3], relative[(i + 1) / 3][(i + 1) % 3]));
  }
}

#endif
