#ifndef KERARE_FRAME_CAMERA_REPROJECTION_H
#define KERARE_FRAME_CAMERA_REPROJECTION_H

#include "frame/camera/view.h"

SHARED_BEGIN

// From this frame's view space to the frame before: pixels times w, its depth, and w.
struct GpuReprojection {
  mat4 previousFromView;
  vec2 jitter;
};

SHARED_END

#ifndef __cplusplus

// How far a point has moved on screen since the frame before, in pixels and without jitter, and the depth that it had.
// `position` is where it was then, in this frame's view space, with a w of 0 for a direction.
vec3 motionOf(GpuReprojection reprojection, vec2 pixel, vec4 position) {
  vec4 previous = reprojection.previousFromView * position;
  // What was behind the camera comes from far off the screen.
  return vec3(previous.w > 0.0 ? clamp(pixel + reprojection.jitter - previous.xy / previous.w, -6e4, 6e4) : vec2(6e4),
              previous.z);
}

// The same for a point that stands still, or for the sky.
vec3 cameraMotion(GpuReprojection reprojection, GpuView view, vec2 pixel, float depth) {
  bool sky = depth >= SKY_DEPTH;
  vec3 motion = motionOf(reprojection, pixel, vec4(viewPositionAt(view, pixel, sky ? 1.0 : depth), sky ? 0.0 : 1.0));
  // Without perspective the sky is one colour.
  return sky ? vec3(motion.xy * view.perspective, SKY_DEPTH) : motion;
}

#endif
#endif
