#version 460
// Builds a histogram of log luminance from a grid of samples, and finds the gain that brings the part between two
// percentiles to middle grey.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "stages/camera/exposure/params.h"

const uint THREADS = 128;
const uint BINS = 4u * THREADS;
const float DARKEST_STOP = -20.0;
const float STOPS_PER_BIN = 36.0 / float(BINS);
const float MIDDLE_GREY = 0.18;

layout(local_size_x = THREADS) in;
layout(constant_id = 0) const uint METERING = METER_EVEN;
layout(constant_id = 1) const bool MASKED = false;
layout(constant_id = 2) const bool UNLIT = false;
layout(constant_id = 3) const bool BENT = false;
PARAMS(MeterParams);

shared uint histogram[BINS];

// `uv` is in the finished picture, and `drawn` is the same place in the frame.
float weightAt(vec2 uv, vec2 drawn) {
  float offCenter = dot(uv - 0.5, uv - 0.5) * 4.0;
  float weight = 1.0;
  if (METERING == METER_CENTER) weight = 1.0 / (1.0 + 3.0 * offCenter);
  if (METERING == METER_SPOT) weight = offCenter < 0.04 ? 1.0 : 0.0;
  if (MASKED) weight *= bilinear(params.mask, uv).g;
  // No exposure changes an unlit pixel, so it has no say.
  if (UNLIT) weight *= 1.0 - nearest(params.unlit, drawn).y;
  return weight;
}

float weightFrom(uint first) {
  uint sum = 0u;
  for (uint bin = first; bin < BINS; ++bin) sum += histogram[bin];
  return float(sum);
}

// The mean log luminance between two percentiles of the bins from `first` on.
float meanStop(uint first, vec2 percentiles) {
  vec2 bounds = percentiles * weightFrom(first);
  vec2 sum = vec2(0.0);
  float below = 0.0;
  for (uint bin = first; bin < BINS; ++bin) {
    float above = below + float(histogram[bin]);
    sum += vec2(float(bin) + 0.5, 1.0) * max(min(above, bounds.y) - max(below, bounds.x), 0.0);
    below = above;
  }
  return sum.x / sum.y * STOPS_PER_BIN + DARKEST_STOP;
}

// Dusk and night stay darker than day (Krawczyk et al. 2005, "Perceptual Effects in Real-time Tone Mapping").
float keyOf(float mean) {
  if (params.outdoorUnit == 0.0) return 1.0;
  return clamp(2.0 * (1.03 - 2.0 / (2.0 + 0.30103 * log2(mean * params.outdoorUnit + 1.0))), 0.125, 1.0);
}

float chooseGain() {
  float before = params.carry > 0.0 ? abs(params.previousGain.at[0]) * params.carry : 1.0;
  if (weightFrom(0u) == 0.0) return -before;
  // What is ten stops under the highlights is black at any useful exposure, however much of the picture it fills.
  uint first = uint(max((meanStop(0u, vec2(0.97, 0.99)) - 10.0 - DARKEST_STOP) / STOPS_PER_BIN, 0.0));
  float highlights = exp2(meanStop(first, vec2(0.92, 0.96)));
  float mean = exp2(meanStop(first, params.percentiles));
  float gain = params.fixedGain > 0.0 ? min(params.fixedGain, 3.0 / highlights)
                                      : min(MIDDLE_GREY * keyOf(mean) / mean, 1.5 / highlights);
  float change = gain * params.compensation / before;
  return before * pow(change, change > 1.0 ? params.adaptation.x : params.adaptation.y);
}

void main() {
  for (uint bin = gl_LocalInvocationIndex; bin < BINS; bin += THREADS) histogram[bin] = 0u;
  barrier();
  for (uint i = gl_LocalInvocationIndex; i < params.grid.x * params.grid.y; i += THREADS) {
    vec2 uv = (vec2(i % params.grid.x, i / params.grid.x) + 0.5) / vec2(params.grid);
    // Most of a fisheye's unbent view is its rim, so the grid is laid over the picture that the lens will make.
    vec2 drawn = uv;
    if (BENT) {
      vec2 direction;
      if (!findDirection(params.lens, uv * params.bentSize, direction)) continue;
      drawn = unbentPlaceOf(params.lens, direction);
    }
    vec4 color = withoutOverflow(nearest(params.color, drawn));
    color.a = min(color.a, 1.0);
    float stop = log2(max(luminance(color.rgb) / max(color.a, 0.1), 1e-30)) - DARKEST_STOP;
    if (stop > 0.0)
      atomicAdd(histogram[min(uint(stop / STOPS_PER_BIN), BINS - 1u)], uint(weightAt(uv, drawn) * color.a * 1024.0));
  }
  barrier();
  if (gl_LocalInvocationIndex == 0u) params.gain.at[0] = chooseGain();
}
