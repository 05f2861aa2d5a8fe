#version 460
// Each pixel takes the samples around it into its history, the more the nearer they lie.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "stages/camera/taa/params.h"

PARAMS(TemporalUpscaleParams);
layout(location = 0) out vec4 resolved;
layout(location = 1) out float weightKept;  // as a fraction of the greatest

#include "stages/camera/taa/history.glsl"

// Of the Gaussian that weighs a sample by its distance, in pixels.
const float DEVIATION = 0.5;
// What a pixel counts for that has no sample near it, and so is only interpolated.
const float LEAST_WEIGHT = 0.15;
const float MEAN_WEIGHT = 0.3;  // of a sample

vec4 sampleAt(vec2 texel) {
  return toYCoCg(min(nearest(params.temporal.color, texel * params.temporal.motionVectors.uvPerTexel), 65504.0));
}

vec2 gaussian(vec2 pixels) {
  vec2 root = max(1.0 - pixels * pixels * (0.125 / square(DEVIATION)), 0.0);
  root *= root;
  return root * root;
}

// Sparse samples miss fine detail that the history rightly holds. So their range is widened, unless light changes or
// the near side of an outline slides over the far one.
float widening(vec2 pixel, DepthSample surface, vec2 motion) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec2 behind = cameraMotion(motionVectors.reprojection, motionVectors.view, pixel - motionVectors.reprojection.jitter,
                             surface.depth + surface.depthRange)
                    .xy;
  return (params.temporal.lightChanged != 0u ? 0.25 : 1.0) * saturate(1.0 - 4.0 * dot(abs(motion - behind), vec2(1.0)));
}

// What the history is worth here, and its colour held to the range of the samples.
float findHistory(mat2x4 range, out vec4 history) {
  GpuMotionVectors motionVectors = params.temporal.motionVectors;
  vec2 pixel = gl_FragCoord.xy;
  DepthSample surface = closestDepthAround(motionVectors, pixel);
  vec4 motion = motionAt(pixel, surface);
  vec2 before = pixel - motion.xy;
  HistoryTaps taps = tapHistory(before);
  float share =
      isOffScreen(before) || wasHidden(surface, before, motion.z) ? 1.0 : reactivity(pixel, surface, motion, true);
  vec4 margin = (range[1] - range[0]) * (widening(pixel, surface, motion.xy) * (1.0 - share));
  vec4 low = max(range[0] - margin, vec4(0.0, -65504.0, -65504.0, 0.0));
  vec4 high = min(range[1] + margin, vec4(vec3(65504.0), 1.0));
  history = clamp(filtered(taps), low, high);
  share = max(share, changeOfLight(taps, low.x, high.x) * shareIfRepainted(surface));
  float kept = nearest(params.weights, before * motionVectors.view.uvPerPixel).x * params.greatestWeight;
  return min(kept, MEAN_WEIGHT * (1.0 - share) / (share + 1e-6));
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

  bool even = isEven(range[0], range[1]);
  vec4 color = interpolate(samples, offset);
  float weight = MEAN_WEIGHT;
  if (!SKIPS_EVEN_QUADS || anyInQuad(!even)) {
    vec4 history = vec4(0.0);
    float kept = HAS_HISTORY ? findHistory(range, history) * float(!even) : 0.0;
    vec2 own = gaussian(offset * motionVectors.pixelsPerTexel);
    vec2 other = gaussian((offset + side) * motionVectors.pixelsPerTexel);
    weight = max((own.x + other.x) * (own.y + other.y) + kept, LEAST_WEIGHT);
    // With no history, the Gaussian would show the samples as blocks.
    offset = mix(offset, -side * other / (own + other + 1e-9), saturate(kept / LEAST_WEIGHT));
    color = blendDimmed(history, clamp(interpolate(samples, offset), range[0], range[1]), 1.0 - kept / weight);
  }
  resolved = min(fromYCoCg(color), vec4(vec3(65504.0), 1.0));
  weightKept = weight / params.greatestWeight;
}
