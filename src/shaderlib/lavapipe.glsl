// What shaders do for the sake of lavapipe, Mesa's driver for the CPU, which runs eight invocations in the lanes of one
// vector. Each function means just what its name says on any device, so a technique can be read without this file.
// docs/performance.md has the costs.
//
// A few habits fit no function. lavapipe pays for each fetch whatever its width, so one wide texel beats several narrow
// ones. It pays for each loop that it enters, and runs on after a `discard`. And a loop over pixels may count in
// floats, to save conversions.
#ifndef KERARE_SHADERLIB_LAVAPIPE_GLSL
#define KERARE_SHADERLIB_LAVAPIPE_GLSL

#include "gpu/shared.h"

// ---- Conversions. Between floats and integers, only from signed to float is a vector instruction.

// The nearest whole number, for magnitudes under 2^22, read from the bits of a sum. A plain conversion takes fifty
// scalar instructions. `precise` keeps the compiler from folding the constant into whatever made the argument.
ivec3 roundToInt(vec3 v) {
  precise vec3 sum = v + 12582912.0;
  return floatBitsToInt(sum) - 0x4b400000;
}
ivec2 roundToInt(vec2 v) { return roundToInt(vec3(v, 0.0)).xy; }
int roundToInt(float x) { return roundToInt(vec3(x)).x; }
#define floorToInt(x) roundToInt(floor(x))

// For values under 2^31.
float toFloat(uint x) { return float(int(x)); }
vec2 toFloat(uvec2 v) { return vec2(ivec2(v)); }
vec3 toFloat(uvec3 v) { return vec3(ivec3(v)); }
vec4 toFloat(uvec4 v) { return vec4(ivec4(v)); }

// ---- Division. Whole numbers are divided one lane at a time, so these go through floats.

// For a quotient under 2^22.
uint divide(uint dividend, uint divisor) {
  uint guess = uint(floorToInt((toFloat(dividend) + 0.5) / toFloat(divisor)));
  return guess + uint(dividend >= (guess + 1u) * divisor) - uint(dividend < guess * divisor);
}

// For the coordinates of texels, which are small enough to need no correction.
ivec2 divide(ivec2 dividend, ivec2 divisor) { return floorToInt((vec2(dividend) + 0.5) / vec2(divisor)); }

// ---- Loads and stores. Each component is gathered lane by lane, whatever its width, so two 32-bit values cost half as
// much in one 64-bit word. Buffers that invocations index apart are therefore made of `WordPair` and `FloatPair`.

// Only the accessors of such a struct use these four.
#if KERARE_INT64
#define words(pair) unpackUint2x32(pair)
#define wordPair(values) packUint2x32(values)
#else
#define words(pair) (pair)
#define wordPair(values) (values)
#endif
#define floats(pair) uintBitsToFloat(words(pair))
#define floatPair(values) wordPair(floatBitsToUint(values))

// Element `index` of a plain array of each type.
uvec2 loadUvec2(WordPairs array, uint index) { return words(array.at[index]); }
vec2 loadVec2(FloatPairs array, uint index) { return floats(array.at[index]); }
vec4 loadVec4(FloatPairs array, uint index) {
  return vec4(loadVec2(array, 2u * index), loadVec2(array, 2u * index + 1u));
}
mat4x3 loadMat4x3(FloatPairs array, uint index) {
  vec2 pairs[6];
  [[unroll]] for (uint i = 0u; i < 6u; ++i)
    pairs[i] = loadVec2(array, 6u * index + i);
  return mat4x3(pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5]);
}
void storeUvec2(WordPairs array, uint index, uvec2 values) { array.at[index] = wordPair(values); }
void storeVec2(FloatPairs array, uint index, vec2 values) { array.at[index] = floatPair(values); }

// The first sum must not overflow.
void atomicAddUvec2(WordPairs array, uint index, uvec2 amounts) {
#if KERARE_INT64
  atomicAdd(array.at[index], wordPair(amounts));
#else
  atomicAdd(Words(array).at[2u * index], amounts.x);
  atomicAdd(Words(array).at[2u * index + 1u], amounts.y);
#endif
}

// The maximum of two 64-bit numbers, whose high word is `y`; it does nothing on a device without those. If it is
// `exclusive`, no other invocation touches the element meanwhile, and a plain store does at half an atomic's cost.
void keepGreatest(WordPairs array, uint index, uvec2 value, const bool exclusive) {
#if KERARE_INT64
  if (!exclusive) {
    atomicMax(array.at[index], wordPair(value));
  } else if (array.at[index] < wordPair(value)) {
    array.at[index] = wordPair(value);
  }
#endif
}

// ---- Loops.

// An invocation's loops end silently after 65,535 iterations in all. This leaves room for several.
const uint LONGEST_LOOP = 16384;

// Put before a loop over an array in `params`. That is read lane by lane unless the index is a constant, and so is a
// copy of it.
#define OVER_PARAMS_ARRAY [[unroll]]

// ---- Dispatches. Each core takes one block of a dispatch's rows, and costly items tend to lie together.

// A number for this workgroup, such that each row has runs of `run` numbers from all over the range.
#define BALANCED_WORKGROUP(run) \
  ((gl_WorkGroupID.x / (run) * gl_NumWorkGroups.y + gl_WorkGroupID.y) * (run) + gl_WorkGroupID.x % (run))

// The rows in another order, in which early and late ones alternate. 5 must not divide `rows`.
uint balancedRow(uint row, uint rows) { return row * 5u % rows; }

#endif
