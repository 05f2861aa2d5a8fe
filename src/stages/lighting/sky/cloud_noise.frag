#version 460
// Noises that tile. A texel of a cube holds its own value and that of the next slice, so one bilinear tap reads both.

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/sky/params.h"

layout(constant_id = 0) const bool WEATHER = false;
PARAMS(CloudNoiseParams);
layout(location = 0) out vec4 noise;

vec3 randomIn(vec3 cell, float cells) {
  uvec3 wrapped = uvec3(roundToInt(cell - cells * floor((cell + 0.5) / cells)));
  return threeOf(hash32(wrapped.x | wrapped.y << 8 | wrapped.z << 16 | uint(roundToInt(cells)) << 24));
}

// Worley 1996, "A Cellular Texture Basis Function", turned inside out: round heaps from about 0 to 1.
float billows(vec3 at, float cells) {
  at *= cells;
  float nearest = 1.0;
  for (float z = -1.0; z <= 1.0; ++z) {
    [[unroll]] for (int i = 0; i < 9; ++i) {
      vec3 cell = floor(at) + vec3(i % 3 - 1, i / 3 - 1, z);
      vec3 offset = cell + randomIn(cell, cells) - at;
      nearest = min(nearest, dot(offset, offset));
    }
  }
  return 1.0 - sqrt(nearest);
}

// Perlin 2002, "Improving Noise".
float gradientNoise(vec3 at, float cells) {
  at *= cells;
  vec3 f = fract(at);
  vec3 eased = f * f * f * (f * (6.0 * f - 15.0) + 10.0);
  float sum = 0.0;
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec3 corner = vec3(i & 1, i >> 1 & 1, i >> 2);
    vec3 weights = mix(1.0 - eased, eased, corner);
    sum += dot(2.0 * randomIn(floor(at) + corner, cells) - 1.0, f - corner) * weights.x * weights.y * weights.z;
  }
  return sum;
}

// Octaves of both, with a mean of 0 and a deviation of about 1.
float perlinWorley(vec3 at, float cells, int octaves, float falloff) {
  float sum = 0.0;
  float weight = 1.0;
  for (int i = 0; i < octaves; ++i, cells *= 2.0, weight *= falloff)
    sum += weight * (billows(at, cells) - 0.48 + 0.5 * gradientNoise(at, cells));
  return 4.3 * sum;
}

// Spreads a normal distribution evenly from 0 to 1.
float evenly(float x) { return 1.0 / (1.0 + exp(-1.7 * x)); }

void main() {
  vec2 texel = floor(gl_FragCoord.xy);
  if (WEATHER) {
    vec3 at = vec3(gl_FragCoord.xy / float(CLOUD_WEATHER_SIDE), 0.37);
    float cover = 0.9 * perlinWorley(at, params.cells, 3, 0.5) + 2.2 * gradientNoise(at, 4.0);
    noise = vec4(evenly(cover), evenly(5.0 * gradientNoise(at + 0.5, 7.0)), 0.0, 0.0);
    return;
  }
  vec2 square = floor((texel + 0.5) / float(CLOUD_NOISE_SIDE + 1));
  vec3 at = vec3(texel - square * float(CLOUD_NOISE_SIDE + 1), square.y * float(CLOUD_NOISE_COLUMNS) + square.x);
  noise = vec4(0.0);
  for (int slice = 0; slice < 2; ++slice, ++at.z)
    noise.xy = vec2(noise.y, saturate(0.5 + 0.18 * perlinWorley(at / float(CLOUD_NOISE_SIDE), params.cells, 3, 0.68)));
}
