// Hashes, and smooth noise that is made of them.
#ifndef KERARE_SHADERLIB_LATTICE_NOISE_GLSL
#define KERARE_SHADERLIB_LATTICE_NOISE_GLSL

#include "gpu/shared.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"

// Wellons 2018, "Prospecting for Hash Functions".
uint hash32(uint x) {
  x = (x ^ x >> 16) * 0x7feb352du;
  x = (x ^ x >> 15) * 0x846ca68bu;
  return x ^ x >> 16;
}

// Numbers between 0 and 1 from the bits of a hash.
float oneOf(uint hash) { return (toFloat(hash >> 9) + 0.5) / 8388608.0; }
vec3 threeOf(uint hash) { return (toFloat(uvec3(hash, hash >> 10, hash >> 20) & 1023u) + 0.5) / 1024.0; }

// Three unrelated fields of value noise from 0 to 1, and their derivatives along X, Y and Z; the compiler drops what a
// caller leaves unused. They repeat every 256 cells, so that the host can wrap a large offset: see `noiseOffset`.
mat4x3 latticeNoises(vec3 point, bool planar) {
  ivec3 cell = cellContaining(point);
  vec3 f = fract(point);
  vec3 eased = f * f * (3.0 - 2.0 * f);
  vec3 rate = 6.0 * f * (1.0 - f);
  mat4x3 sum = mat4x3(0.0);
  [[unroll]] for (int i = 0; i < (planar ? 4 : 8); ++i) {
    ivec3 corner = ivec3(i & 1, i >> 1 & 1, i >> 2);
    uvec3 wrapped = uvec3(cell + corner) & 255u;
    vec3 value = threeOf(hash32(wrapped.x | wrapped.y << 8 | wrapped.z << 16 | 1u << 24));
    vec3 w = mix(1.0 - eased, eased, bvec3(corner));
    vec3 d = mix(-rate, rate, bvec3(corner));
    if (planar) w.z = 1.0;
    sum += outerProduct(value, vec4(w.x * w.y * w.z, d.x * w.y * w.z, w.x * d.y * w.z, w.x * w.y * d.z));
  }
  return sum;
}

float latticeNoise(vec3 point) { return latticeNoises(point, false)[0].x; }
float latticeNoise(vec2 point) { return latticeNoises(vec3(point, 0.0), true)[0].x; }

// The value, and then its gradient.
vec4 slopedNoise(vec3 point) { return transpose(latticeNoises(point, false))[0]; }

// A flow of about unit speed that neither gathers nor scatters (Bridson, Hourihan and Nordenstam 2007, "Curl-Noise for
// Procedural Fluid Flow").
vec3 curlNoise(vec3 point) {
  mat4x3 potential = latticeNoises(point, false);
  return vec3(potential[2].z - potential[3].y, potential[3].x - potential[1].z, potential[1].y - potential[2].x);
}

#endif
