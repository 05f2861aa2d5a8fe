#version 460
// Edge-adaptive spatial upsampling (Lottes 2021, "FidelityFX Super Resolution 1.0"): a Lanczos kernel over twelve
// texels, which is drawn out along an edge and made sharper across it, and kept from ringing by the nearest four.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/upscale/params.h"

PARAMS(UpscaleParams);
layout(location = 0) out vec4 enlarged;

// Of a block of 4x4, row by row: the inner four first, and no corners.
const int TAPS[12] = {5, 6, 9, 10, 1, 2, 4, 7, 8, 11, 13, 14};

vec2 placeOf(int tap) { return vec2(tap % 4, tap / 4) - 1.0; }

// 1 on a steady slope, and 0 on a ridge: a line that is one texel wide is not to be sharpened.
float steadiness(float before, float middle, float after) {
  return square(min(abs(after - before) / max(max(abs(after - middle), abs(middle - before)), 1e-6), 1.0));
}

// A polynomial for Lanczos 2, from the square of the distance. A narrower window weakens its negative lobe.
float kernel(float squared, float window) {
  squared = min(squared, 1.0 / window);
  return (25.0 / 16.0 * square(0.4 * squared - 1.0) - 9.0 / 16.0) * square(window * squared - 1.0);
}

void main() {
  vec2 at = gl_FragCoord.xy * params.texelsPerPixel - 0.5;
  vec2 f = fract(at);
  vec2 first = floor(at) + 0.5;
  vec4 colors[16];
  [[unroll]] for (int i = 0; i < 4; ++i)
    colors[TAPS[i]] = nearest(params.source, (first + placeOf(TAPS[i])) * params.uvPerTexel);
  vec4 low = min(min(colors[5], colors[6]), min(colors[9], colors[10]));
  vec4 high = max(max(colors[5], colors[6]), max(colors[9], colors[10]));
  // The result is held to their range, so where that is small any filter will do.
  enlarged = mix(mix(colors[5], colors[6], f.x), mix(colors[9], colors[10], f.x), f.y);
  if (all(lessThan(high - low, vec4(3.0 / 255.0)))) return;

  float lumas[16];
  [[unroll]] for (int i = 0; i < 12; ++i) {
    if (i >= 4) colors[TAPS[i]] = nearest(params.source, (first + placeOf(TAPS[i])) * params.uvPerTexel);
    lumas[TAPS[i]] = dot(colors[TAPS[i]], vec4(0.5, 1.0, 0.5, 0.0));
  }

  vec2 gradient = vec2(0.0);
  float edge = 0.0;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    int tap = TAPS[i];
    vec2 bilinearWeights = 1.0 - abs(placeOf(tap) - f);
    float weight = bilinearWeights.x * bilinearWeights.y;
    gradient += weight * vec2(lumas[tap + 1] - lumas[tap - 1], lumas[tap + 4] - lumas[tap - 4]);
    edge += weight * (steadiness(lumas[tap - 1], lumas[tap], lumas[tap + 1]) +
                      steadiness(lumas[tap - 4], lumas[tap], lumas[tap + 4]));
  }
  edge = square(0.5 * edge);
  vec2 direction = dot(gradient, gradient) > 1.0 / 32768.0 ? normalize(gradient) : vec2(1.0, 0.0);
  // Diagonal rows of texels are closer together than straight ones.
  vec2 across = direction * mix(1.0, 1.0 / max(abs(direction.x), abs(direction.y)), edge);
  vec2 along = vec2(-direction.y, direction.x) * mix(1.0, 0.5, edge);
  float window = mix(0.5, 0.21, edge);

  vec4 sum = vec4(0.0);
  float total = 0.0;
  [[unroll]] for (int i = 0; i < 12; ++i) {
    vec2 offset = placeOf(TAPS[i]) - f;
    float weight = kernel(square(dot(offset, across)) + square(dot(offset, along)), window);
    sum += colors[TAPS[i]] * weight;
    total += weight;
  }
  enlarged = clamp(sum / total, low, high);
}
