#version 460
// Copies the columns that were shaded, and takes the others from where they were in the frame before
// (Valient 2014, "Taking Killzone Shadow Fall Image Quality into the Next Generation").

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/interlace/params.h"

layout(constant_id = 0) const bool HAS_HISTORY = true;
layout(constant_id = 1) const bool HAS_MOTION = false;
PARAMS(DeinterlaceParams);
layout(location = 0) out vec4 color;
layout(location = 1) out float signedDepth;  // negative where the surface is moving

const float DEPTH_TOLERANCE = 0.03;

vec4 historyAt(vec2 pixel) {
  return withoutOverflow(bilinear(params.history, pixel * params.motionVectors.view.uvPerPixel)) *
         vec4(vec3(params.historyScale), 1.0);
}

void main() {
  GpuView view = params.motionVectors.view;
  ivec2 pixel = FRAGMENT_PIXEL;
  // For a column that was shaded, both are that column.
  ivec2 columns = clamp((pixel.x - params.parity + ivec2(0, 1)) >> 1, 0, int(view.size.x - 1u) >> 1);
  vec4 left = withoutOverflow(fetch(params.color, ivec2(columns.x, pixel.y)));
  vec4 right = withoutOverflow(fetch(params.color, ivec2(columns.y, pixel.y)));
  vec2 depths = vec2(fetch(params.motionVectors.depth, ivec2(columns.x, pixel.y)).x,
                     fetch(params.motionVectors.depth, ivec2(columns.y, pixel.y)).x);
  color = 0.5 * (left + right);
  float depth = min(depths.x, depths.y);

  vec2 nearer = vec2(2 * (depth == depths.x ? columns.x : columns.y) + 1, gl_FragCoord.y);
  vec4 moved = motionOf(params.motionVectors, HAS_MOTION, DepthSample(nearer, depth, 0.0));
  bool moving = dot(moved.xy, moved.xy) > 0.25;
  signedDepth = moving ? -depth : depth;
  vec2 before = gl_FragCoord.xy - moved.xy + params.jitterChange;
  bool shaded = (pixel.x & 1) == params.parity;
  if (!HAS_HISTORY || shaded || before != clamp(before, vec2(0.0), vec2(view.size))) return;

  vec4 history = historyAt(before);
  float depthBefore = nearest(params.previousDepth, before * view.uvPerPixel).x;
  bool wasHidden = abs(depthBefore) < moved.z * (1.0 - DEPTH_TOLERANCE);
  if (wasHidden && depthBefore < 0.0) return;

  // If the history foretold the neighbours, it is right here too, even about a line that neither of them shows. The
  // more it was wrong about them, the more it is held to their range. At rest, one that it foretold is enough.
  vec4 leftError = abs(historyAt(before - vec2(1.0, 0.0)) - left);
  vec4 rightError = abs(historyAt(before + vec2(1.0, 0.0)) - right);
  vec4 tolerance = 4.0 * (moving || depthBefore < 0.0 ? max(leftError, rightError) : min(leftError, rightError));
  color = clamp(clamp(history, min(left, right), max(left, right)), history - tolerance, history + tolerance);
}
