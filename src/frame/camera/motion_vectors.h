// Where the surface in each pixel is, and where it was a frame ago.
#ifndef KERARE_FRAME_CAMERA_MOTION_VECTORS_H
#define KERARE_FRAME_CAMERA_MOTION_VECTORS_H

#include "frame/camera/reprojection.h"

SHARED_BEGIN

struct GpuMotionVectors {
  GpuView view;
  GpuReprojection reprojection;
  ImageId depth, motion;
  // Those two may be smaller than the picture, and may hold only every other column.
  vec2 pixelsPerTexel, uvPerTexel;
  vec2 texelJitter;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"

struct DepthSample {
  vec2 pixel;
  float depth;
  float depthRange;  // among the samples that it was chosen from
};

vec2 uvOf(GpuMotionVectors motionVectors, vec2 pixel) {
  return pixel * (motionVectors.uvPerTexel / motionVectors.pixelsPerTexel);
}

// The corner between the four samples around a point.
vec2 cornerAround(GpuMotionVectors motionVectors, vec2 pixel, vec2 texelJitter) {
  return floor(pixel * (1.0 / motionVectors.pixelsPerTexel) - texelJitter + 0.5);
}

DepthSample depthSampleAt(GpuMotionVectors motionVectors, vec2 pixel) {
  return DepthSample(pixel, nearest(motionVectors.depth, uvOf(motionVectors, pixel)).x, 0.0);
}

// The nearest of the four jittered samples around a pixel's centre, so that a smoothed edge goes with its object.
DepthSample closestDepthAround(GpuMotionVectors motionVectors, vec2 pixel) {
  vec2 corner = cornerAround(motionVectors, pixel, motionVectors.texelJitter);
  vec4 depths = gather(motionVectors.depth, corner * motionVectors.uvPerTexel);
  float depth = min(minOf(depths.xyz), depths.w);
  vec2 which =
      vec2(depth == depths.y || depth == depths.z, depth != depths.z && (depth == depths.x || depth == depths.y));
  return DepthSample((corner + which - 0.5) * motionVectors.pixelsPerTexel, depth,
                     max(maxOf(depths.xyz), depths.w) - depth);
}

// How far it has moved in pixels, the depth that it had, and 1 if its material has changed.
// `hasMotion` is a constant: whether anything but the camera has moved.
vec4 motionOf(GpuMotionVectors motionVectors, bool hasMotion, DepthSample point) {
  if (!hasMotion)
    return vec4(cameraMotion(motionVectors.reprojection, motionVectors.view, point.pixel, point.depth), 0.0);
  vec4 motion = nearest(motionVectors.motion, uvOf(motionVectors, point.pixel));
  return vec4(motion.xy * motionVectors.pixelsPerTexel, motion.z * point.depth, motion.w);
}

#endif

#endif
