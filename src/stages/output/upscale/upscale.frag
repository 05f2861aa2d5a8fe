#version 460
// Edge-adaptive spatial upsampling (Lottes 2021, "FidelityFX Super Resolution 1.0"): a Lanczos kernel over twelve
// texels, which is drawn out along an edge and made sharper across it, and kept from ringing by the nearest four.

#include "frame/bindless.glsl"
#include "shaderlib/halves.glsl"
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
Half kernel(Half squared, Half window) {
  squared = min(squared, Half(1.0) / window);
  Half2 roots = Half2(0.4, window) * squared - Half(1.0);
  roots *= roots;
  return (Half(25.0 / 16.0) * roots.x - Half(9.0 / 16.0)) * roots.y;
}

Half4 colorAt(vec2 texel) { return Half4(nearest(params.source, texel * params.uvPerTexel)); }

void main() {
  vec2 at = gl_FragCoord.xy * params.texelsPerPixel - 0.5;
  vec2 f = fract(at);
  vec2 first = floor(at) + 0.5;
  Half4 colors[16];
  [[unroll]] for (int i = 0; i < 4; ++i)
    colors[TAPS[i]] = colorAt(first + placeOf(TAPS[i]));
  Half4 low = min(min(colors[5], colors[6]), min(colors[9], colors[10]));
  Half4 high = max(max(colors[5], colors[6]), max(colors[9], colors[10]));
  // The result is held to their range, so where that is small any filter will do.
  enlarged = vec4(mix(mix(colors[5], colors[6], Half(f.x)), mix(colors[9], colors[10], Half(f.x)), Half(f.y)));
  if (all(lessThan(vec4(high - low), vec4(3.0 / 255.0)))) return;

  float lumas[16];
  [[unroll]] for (int i = 0; i < 12; ++i) {
    if (i >= 4) colors[TAPS[i]] = colorAt(first + placeOf(TAPS[i]));
    lumas[TAPS[i]] = dot(vec4(colors[TAPS[i]]), vec4(0.5, 1.0, 0.5, 0.0));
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

  Half4 sum = Half4(0.0);
  Half total = Half(0.0);
  [[unroll]] for (int i = 0; i < 12; ++i) {
    Half2 offset = Half2(placeOf(TAPS[i])) - Half2(f);
    Half2 turned = Half2(dot(offset, Half2(across)), dot(offset, Half2(along)));
    Half weight = kernel(dot(turned, turned), Half(window));
    sum += colors[TAPS[i]] * weight;
    total += weight;
  }
  enlarged = vec4(clamp(sum / total, low, high));
}
