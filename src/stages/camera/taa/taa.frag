#version 460
// Temporal anti-aliasing (Karis 2014, "High Quality Temporal Supersampling"): blends each jittered frame into a
// reprojected history, which is dropped where another surface was seen and clamped to what the neighbourhood shows.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "stages/camera/taa/params.h"

layout(constant_id = 0) const bool INTERLACED = false;
PARAMS(TaaParams);
layout(location = 0) out vec4 resolved;

#include "stages/camera/taa/history.glsl"

struct Neighbourhood {
  vec4 low, high;
  vec4 sum;
  float weight;
};

// Whether this pixel lies between two columns that were shaded.
bool isBetween() { return INTERLACED && fract(0.5 * (gl_FragCoord.x - params.parity)) > 0.5; }

vec4 sampleAt(vec2 offset) {
  if (INTERLACED) offset.x = (isBetween() ? (offset.x > 0.0 ? 1.0 : -1.0) : 2.0 * offset.x) + 0.5 - params.parity;
  return toYCoCg(
      withoutOverflow(nearest(params.temporal.color, uvOf(params.temporal.motionVectors, gl_FragCoord.xy + offset))));
}

Neighbourhood rowAt(float y) {
  vec4 middle = sampleAt(vec2(0.0, y));
  vec4 outer = sampleAt(vec2(outward().x, y));
  vec4 inner = INTERLACED ? sampleAt(vec2(-outward().x, y)) : fromBeside(middle);
  vec3 weights = isBetween() ? params.weightsBetween : params.weightsX;
  weights = (outward().x > 0.0 ? weights : weights.zyx) / (DIMMING + vec3(inner.x, middle.x, outer.x));
  return Neighbourhood(min(middle, min(inner, outer)), max(middle, max(inner, outer)),
                       inner * weights.x + middle * weights.y + outer * weights.z, dot(weights, vec3(1.0)));
}

// Of the 3x3 samples.
Neighbourhood neighbourhood() {
  Neighbourhood middle = rowAt(0.0);
  Neighbourhood outer = rowAt(outward().y);
  vec3 weights = outward().y > 0.0 ? params.weightsY : params.weightsY.zyx;
  return Neighbourhood(min(middle.low, min(fromAcross(middle.low), outer.low)),
                       max(middle.high, max(fromAcross(middle.high), outer.high)),
                       fromAcross(middle.sum) * weights.x + middle.sum * weights.y + outer.sum * weights.z,
                       dot(vec3(fromAcross(vec4(middle.weight)).x, middle.weight, outer.weight), weights));
}

vec4 resolve() {
  vec2 pixel = gl_FragCoord.xy;
  Neighbourhood around = neighbourhood();
  vec4 current = around.sum * (1.0 / around.weight);
  if (!HAS_HISTORY) return current;
  bool even = !anyInQuad(!isEven(around.low, around.high));
  if (SKIPS_EVEN_QUADS && even) return current;

  DepthSample surface = closestDepthAround(params.temporal.motionVectors, pixel);
  vec4 motion = motionAt(pixel, surface);
  vec2 before = pixel - motion.xy;
  HistoryTaps taps = tapHistory(before);
  vec4 history = clamp(filtered(taps), around.low, around.high);
  float blend = max(params.blend, changeOfLight(taps, around.low.x, around.high.x) * shareIfRepainted(surface));
  if (even || isOffScreen(before) || wasHidden(surface, before, motion.z)) return current;

  blend = max(blend, reactivity(pixel, surface, motion, INTERLACED));
  if (INTERLACED) blend = min(2.0 * blend * (isBetween() ? params.fractionBetween : 1.0 - params.fractionBetween), 1.0);
  return blendDimmed(history, current, blend);
}

void main() {
  resolved = fromYCoCg(resolve());
  // Its own samples would lose a thin line, which shows only in every other frame.
  if (HAS_HISTORY && isBetween() && params.resting != 0u) {
    vec4 kept = bilinear(params.temporal.history, gl_FragCoord.xy * params.temporal.motionVectors.view.uvPerPixel);
    resolved = min(kept * vec4(vec3(params.temporal.historyScale), 1.0), 65504.0);
  }
}
