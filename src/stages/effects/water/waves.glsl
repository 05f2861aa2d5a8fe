#ifndef KERARE_STAGES_WATER_WAVES_GLSL
#define KERARE_STAGES_WATER_WAVES_GLSL

// Reading the cascades. A place is where water lies at rest, along x and z from the eye.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/water/params.h"

// Waves too short for a footprint are left out.
vec3 cascadeWeights(GpuWater water, float footprint) { return saturate(1.25 - 20.0 * footprint / water.tiles); }

// In the largest tiles, from the water's position.
vec2 tilesAt(GpuWater water, vec2 place) { return place / water.tiles.x + water.uvAtEye[0]; }

// Bends the grid of tiles a little, so that they do not line up into a pattern when seen from high above.
vec2 wandered(GpuWater water, vec2 place) {
  vec4 waves = sin(tilesAt(water, place) * mat4x2(0.5, 1.3, 1.17, -0.4, -1.9, 1.1, 1.5, 2.1));
  return place + (0.13 * waves.xy + 0.06 * waves.zw) * water.tiles.x;
}

vec4 sampleCascade(GpuWater water, ImageId image, int cascade, vec2 place) {
  return sampleWith(image, SAMPLER_TILED, place / water.tiles[cascade] + water.uvAtEye[cascade], 0.0);
}

vec3 displacementAt(GpuWater water, vec2 place, vec3 weights) {
  place = wandered(water, place);
  vec3 sum = vec3(0.0);
  [[unroll]] for (int i = 0; i < WAVE_CASCADES; ++i) {
    if (weights[i] > 0.0) sum += sampleCascade(water, water.displacements[i], i, place).xyz * weights[i];
  }
  return sum;
}

vec4 slopeAt(GpuWater water, vec2 place, vec3 weights) {
  place = wandered(water, place);
  vec4 sum = vec4(0.0);
  [[unroll]] for (int i = 0; i < WAVE_CASCADES; ++i) {
    if (weights[i] > 0.0) sum += sampleCascade(water, water.slopes[i], i, place) * weights[i];
  }
  return sum;
}

#endif
