// Directions and colours in few bits.
#ifndef KERARE_SHADERLIB_PACKING_GLSL
#define KERARE_SHADERLIB_PACKING_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// A direction as a point of [-1, 1]² (Cigolle et al. 2014).
vec2 toOctahedron(vec3 v) {
  vec2 p = v.xy * (1.0 / (abs(v.x) + abs(v.y) + abs(v.z) + 1e-30));
  vec2 folded = 1.0 - abs(p.yx);
  return v.z < 0.0 ? mix(folded, -folded, lessThan(p, vec2(0.0))) : p;
}

vec3 fromOctahedron(vec2 p) {
  float z = 1.0 - abs(p.x) - abs(p.y);
  vec2 fold = vec2(max(-z, 0.0));
  return safeNormalize(vec3(p + mix(-fold, fold, lessThan(p, vec2(0.0))), z));
}

// 16 bits for each axis of the octahedron, as vertices keep their normals and tangents.
uint packVertexDirection(vec3 direction) { return packSnorm2x16(toOctahedron(direction)); }
vec3 unpackVertexDirection(uint word) { return fromOctahedron(unpackSnorm2x16(word)); }

// An odd number of steps, so that the axes are exact.
uint packDirection(vec3 direction, uint bits) {
  float middle = float((1u << (bits - 1u)) - 1u);
  uvec2 steps = uvec2(roundToInt(toOctahedron(direction) * middle + middle));
  return steps.x | steps.y << bits;
}

vec3 unpackDirection(uint word, uint bits) {
  float middle = float((1u << (bits - 1u)) - 1u);
  return fromOctahedron(toFloat(uvec2(word, word >> bits) & ((1u << bits) - 1u)) * (1.0 / middle) - 1.0);
}

uint packByte(float value) { return uint(roundToInt(value * 255.0)); }
float unpackByte(uint word, uint index) { return toFloat(word >> (8u * index) & 0xffu) * (1.0 / 255.0); }

uint packSharedExponent(vec3 color) {
  color = min(color, 65408.0);
  uint exponent = max((floatBitsToUint(maxOf(color)) + 0x4000u) >> 23, 111u) - 111u;
  uvec3 steps = uvec3(roundToInt(color * uintBitsToFloat((151u - exponent) << 23)));
  return steps.r | steps.g << 9 | steps.b << 18 | exponent << 27;
}

vec3 unpackSharedExponent(uint word) {
  return toFloat(uvec3(word, word >> 9, word >> 18) & 511u) * uintBitsToFloat(((word >> 27) + 103u) << 23);
}

uint packSigned(vec4 values) {
  uvec4 bytes = uvec4(ivec4(roundToInt(values.xyz * 127.0), roundToInt(values.w * 127.0))) & 0xffu;
  return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
}

vec4 unpackSigned(uint word) { return vec4(ivec4(uvec4(word) << uvec4(24, 16, 8, 0)) >> 24) * (1.0 / 127.0); }

// Four half floats.
uvec2 packColor(vec4 color) { return uvec2(packHalf2x16(color.rg), packHalf2x16(color.ba)); }
vec4 unpackColor(uvec2 halves) { return vec4(unpackHalf2x16(halves.x), unpackHalf2x16(halves.y)); }

#endif
