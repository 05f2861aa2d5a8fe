// Where the surface in each pixel is, and where it was a frame ago.
#ifndef KERARE_FRAME_CAMERA_TRACKING_H
#define KERARE_FRAME_CAMERA_TRACKING_H

#include "frame/camera/reprojection.h"

SHARED_BEGIN

struct GpuTracking {
  GpuView view;
  GpuReprojection reprojection;
  ImageId depth, motion;
  // Those two may hold only every other column.
  vec2 pixelsPerTexel, uvPerTexel;
  vec2 texelJitter;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"

struct Tracked {
  vec2 pixel;
  float depth;
  float depthSpread;  // among the samples that it was chosen from
};

vec2 uvOf(GpuTracking tracking, vec2 pixel) { return pixel * (tracking.uvPerTexel / tracking.pixelsPerTexel); }

// The corner between the four samples around a point.
vec2 cornerAround(GpuTracking tracking, vec2 pixel, vec2 texelJitter) {
  return floor(pixel * (1.0 / tracking.pixelsPerTexel) - texelJitter + 0.5);
}

Tracked trackedAt(GpuTracking tracking, vec2 pixel) {
  return Tracked(pixel, nearest(tracking.depth, uvOf(tracking, pixel)).x, 0.0);
}

// The nearest of the four jittered samples around a pixel's centre, so that a smoothed edge goes with its object.
Tracked nearestAround(GpuTracking tracking, vec2 pixel) {
  vec2 corner = cornerAround(tracking, pixel, tracking.texelJitter);
  vec4 depths = gather(tracking.depth, corner * tracking.uvPerTexel);
  float depth = min(minOf(depths.xyz), depths.w);
  vec2 which =
      vec2(depth == depths.y || depth == depths.z, depth != depths.z && (depth == depths.x || depth == depths.y));
  return Tracked((corner + which - 0.5) * tracking.pixelsPerTexel, depth, max(maxOf(depths.xyz), depths.w) - depth);
}

// How far it has moved in pixels, the depth that it had, and 1 if its material has changed.
// `hasMotion` is a constant: whether anything but the camera has moved.
vec4 motionOf(GpuTracking tracking, bool hasMotion, Tracked point) {
  if (!hasMotion) return vec4(cameraMotion(tracking.reprojection, tracking.view, point.pixel, point.depth), 0.0);
  vec4 motion = nearest(tracking.motion, uvOf(tracking, point.pixel));
  return vec4(motion.xy * tracking.pixelsPerTexel, motion.z * point.depth, motion.w);
}

#endif

#endif
