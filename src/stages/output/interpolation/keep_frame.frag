#version 460
// A copy of the picture, and the velocity and the depth of each of its pixels.

#include "shaderlib/texels.glsl"
#include "stages/output/interpolation/params.h"

layout(constant_id = 0) const bool HAS_MOTION = false;
layout(constant_id = 1) const bool SMOOTHED = false;
layout(constant_id = 2) const bool BENT = false;
PARAMS(KeepFrameParams);
layout(location = 0) out vec4 picture;
layout(location = 1) out vec4 flow;
layout(location = 2) out float nearestAround;

void main() {
  picture = fetch(params.picture, FRAGMENT_PIXEL);
  GpuMotionVectors motionVectors = params.motionVectors;
  vec2 screen = gl_FragCoord.xy * params.uvPerPixel;
  vec2 uv = BENT ? sourceOf(params.warp, screen) : screen;
  vec2 pixel = uv * vec2(motionVectors.view.size);
  DepthSample point = SMOOTHED ? closestDepthAround(motionVectors, pixel) : depthSampleAt(motionVectors, pixel);
  vec4 motion = motionOf(motionVectors, HAS_MOTION, point);
  vec2 moved = motion.xy * motionVectors.view.uvPerPixel;
  if (BENT) {
    const float nudge = 0.01;
    mat2 stretch = mat2(sourceOf(params.warp, screen + vec2(nudge, 0.0)) - uv,
                        sourceOf(params.warp, screen + vec2(0.0, nudge)) - uv);
    moved = inverse(stretch / nudge) * moved;
  }
  flow = vec4(moved / params.uvPerPixel, point.depth, motion.z);
  nearestAround = point.depth;
  [[unroll]] for (int i = 0; i < 4; ++i)
    nearestAround = min(
        nearestAround, depthSampleAt(motionVectors, pixel + (vec2(i % 2, i / 2) - 0.5) * (SMOOTHED ? 3.5 : 2.0)).depth);
}
