#ifndef KERARE_FRAME_CAMERA_VIEW_H
#define KERARE_FRAME_CAMERA_VIEW_H

#include "gpu/shared.h"

SHARED_BEGIN

// The depth of a pixel that shows nothing.
const float SKY_DEPTH = 1e30f;

// A camera, for shaders. Positions are relative to its eye, along the world's axes.
// Depth is in metres along `forward`.
struct GpuView {
  vec3 right, up, forward;
  // A pixel's place to the right and up: at a depth of 1 in perspective, and at any depth otherwise.
  vec2 planePerPixel, planeAtOrigin;
  float perspective;  // 1 or 0
  vec2 uvPerPixel;
  uvec2 size;
};

SHARED_END

#ifndef __cplusplus

float linearDepth(vec4 depthFromClip, float clipDepth) {
  return (depthFromClip.x * clipDepth + depthFromClip.y) / (depthFromClip.z * clipDepth + depthFromClip.w);
}

vec2 planeAt(GpuView view, vec2 pixel) { return pixel * view.planePerPixel + view.planeAtOrigin; }

// How much larger things across the view are at this depth than on its plane.
float perspectiveScaleAt(GpuView view, float depth) { return view.perspective != 0.0 ? depth : 1.0; }

float pixelSizeAt(GpuView view, float depth) { return view.planePerPixel.x * perspectiveScaleAt(view, depth); }

// Right, up and forward.
vec3 viewPositionAt(GpuView view, vec2 pixel, float depth) {
  return vec3(planeAt(view, pixel) * perspectiveScaleAt(view, depth), depth);
}

// The inverse of that.
vec2 pixelOf(GpuView view, vec3 viewPosition) {
  return (viewPosition.xy / perspectiveScaleAt(view, viewPosition.z) - view.planeAtOrigin) / view.planePerPixel;
}

// The same in clip space, with no far plane. Only in perspective is what is nearer than `near` cut off.
vec4 clipOf(GpuView view, vec3 viewPosition, float near) {
  float w = perspectiveScaleAt(view, viewPosition.z);
  vec2 pixel = (viewPosition.xy - view.planeAtOrigin * w) / view.planePerPixel;
  return vec4(2.0 * pixel * view.uvPerPixel - w, view.perspective * near, w);
}

mat3 axesOf(GpuView view) { return mat3(view.right, view.up, view.forward); }

vec3 positionAt(GpuView view, vec2 pixel, float depth) { return axesOf(view) * viewPositionAt(view, pixel, depth); }

// Not of unit length.
vec3 rayAt(GpuView view, vec2 pixel) { return axesOf(view) * vec3(planeAt(view, pixel) * view.perspective, 1.0); }

#endif
#endif
