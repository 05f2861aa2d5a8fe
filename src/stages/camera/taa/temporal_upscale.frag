#version 460
// Each pixel takes the samples around it into its history, the more the nearer they lie.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "stages/camera/taa/params.h"

// The sky fills what no surface covers. Alpha is then free to hold the weight, which spares an image.
layout(constant_id = 0) const bool OPAQUE = false;
layout(constant_id = 1) const bool HAS_WEIGHTS = false;  // of the frame before, in an image
PARAMS(TemporalUpscaleParams);
layout(location = 0) out vec4 resolved;
layout(location = 1) out float weightKept;  // as a fraction of the greatest

#include "stages/camera/taa/history.glsl"

// Of the Gaussian that weighs a sample by its distance, in pixels.
const float DEVIATION = 0.5;
// What a pixel counts for that has no sample near it, and so is only interpolated.
const float LEAST_WEIGHT = 0.15;
const float MEAN_WEIGHT = 0.3;  // of a sample

// Weights lie just above an alpha of 1, so that the picture still reads as opaque. 1 itself is the greatest.
const float ALPHA_FOR_WEIGHTS = 1.0 / 16.0;

vec4 sampleAt(vec2 texel) {
  return toYCoCg(min(nearest(params.temporal.color, texel * params.temporal.motionVectors.uvPerTexel), 65504.0));
}

vec2 gaussian(vec2 pixels) {
  vec2 root = max(1.0 - pixels * pixels * (0.125 / square(DEVIATION)), 0.0);
  root *= root;
  return root * root;
}

// From 0 to 1: whether a surface slides over what is behind it, which is taken to stand still.
float sliding(vec2 pixel, DepthSample surface, vec2 motion) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec2 behind = cameraMotion(motionVectors.reprojection, motionVectors.view, pixel - motionVectors.reprojection.jitter,
                             surface.depth + surface.depthRange)
                    .xy;
  return saturate(dot(abs(motion - behind), vec2(1.0)));
}

struct History {
  vec4 color;  // held to the range of the samples
  float weight;
  float lasting;  // the fraction of the new weight that the next frame may count on
};

History findHistory(mat2x4 range) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec2 pixel = gl_FragCoord.xy;
  DepthSample surface = closestDepthAround(motionVectors, pixel);
  vec4 motion = motionAt(pixel, surface);
  vec2 before = pixel - motion.xy;
  HistoryTaps taps = tapHistory(before);
  float share =
      isOffScreen(before) || wasHidden(surface, before, motion.z) ? 1.0 : reactivity(pixel, surface, motion, true);

  // Sparse samples miss fine detail that the history rightly holds, so their range is widened where little changes.
  float slides = sliding(pixel, surface, motion.xy);
  float trust = (params.temporal.lightChanged != 0u ? 0.15 : 1.0) * (1.0 - slides) * (1.0 - share);
  vec4 low = max(mix(range[0], range[1], -trust), vec4(0.0, -65504.0, -65504.0, 0.0));
  vec4 high = min(mix(range[1], range[0], -trust), vec4(vec3(65504.0), 1.0));
  share = max(share, changeOfLight(taps, low.x, high.x) * shareIfRepainted(surface));
  float weight = HAS_WEIGHTS ? nearest(params.weights, before * motionVectors.view.uvPerPixel).x
                             : 1.0 - saturate((taps.middle.a - 1.0) / ALPHA_FOR_WEIGHTS);
  weight *= params.greatestWeight;
  // An outline leaves its colours in pixels that depth will not show to have been hidden.
  bool outline = surface.depthRange >= DEPTH_TOLERANCE * surface.depth;
  return History(clamp(filtered(taps), low, high), min(weight, MEAN_WEIGHT * (1.0 - share) / (share + 1e-6)),
                 1.0 - slides * (outline ? 0.8 : 0.4));
}

void main() {
  // The quad shares the four samples around its middle, and for their range four more, like the sails of a mill.
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec2 side = outward();
  vec2 texel = cornerAround(motionVectors, gl_FragCoord.xy - 0.5 * side, motionVectors.texelJitter) + 0.5 * side;
  vec4 inner = sampleAt(texel);
  mat2x4 range = rangeInQuad(inner, sampleAt(texel + (side.x == side.y ? vec2(side.x, 0.0) : vec2(0.0, side.y))));
  QuadPatch samples = patchOf(inner);
  vec2 offset = gl_FragCoord.xy * (1.0 / motionVectors.pixelsPerTexel) - motionVectors.texelJitter - texel;

  if (OPAQUE) range[0].a = range[1].a = 1.0;
  bool even = isEven(range[0], range[1]);
  vec4 color = interpolate(samples, offset);
  float weight = MEAN_WEIGHT;
  if (!SKIPS_EVEN_QUADS || anyInQuad(!even)) {
    History history = History(vec4(0.0), 0.0, 1.0);
    if (HAS_HISTORY) history = findHistory(range);
    float kept = even ? 0.0 : history.weight;
    vec2 own = gaussian(offset * motionVectors.pixelsPerTexel);
    vec2 other = gaussian((offset + side) * motionVectors.pixelsPerTexel);
    weight = max((own.x + other.x) * (own.y + other.y) + kept, LEAST_WEIGHT);
    // With no history, the Gaussian would show the samples as blocks.
    offset = mix(offset, -side * other / (own + other + 1e-9), saturate(kept / LEAST_WEIGHT));
    color = blendDimmed(history.color, clamp(interpolate(samples, offset), range[0], range[1]), 1.0 - kept / weight);
    weight *= history.lasting;
  }
  resolved = min(fromYCoCg(color), vec4(vec3(65504.0), 1.0));
  weightKept = weight / params.greatestWeight;
  if (OPAQUE) resolved.a = 1.0 + ALPHA_FOR_WEIGHTS * saturate(1.0 - weightKept);
}
