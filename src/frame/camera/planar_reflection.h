// The scene as a camera sees it from behind a flat surface, for that surface to reflect.
#ifndef KERARE_FRAME_CAMERA_PLANAR_REFLECTION_H
#define KERARE_FRAME_CAMERA_PLANAR_REFLECTION_H

#include "frame/camera/view.h"

SHARED_BEGIN

struct GpuPlanarReflection {
  GpuView view;
  vec3 eye;       // relative to the frame's
  ImageId color;  // pre-exposed as the frame is; its alpha is 0 where it shows only the sky
  ImageId depth;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"

vec2 reflectionUv(GpuPlanarReflection reflection, vec3 position) {
  vec3 seen = (position - reflection.eye) * axesOf(reflection.view);
  return pixelOf(reflection.view, vec3(seen.xy, max(seen.z, 1e-9))) * reflection.view.uvPerPixel;
}

// The metres from a point of the surface to what it would reflect if it were flat. What is far counts as nearer, which
// keeps a bent ray from leaping at an outline.
float reflectedReach(GpuPlanarReflection reflection, vec3 position) {
  vec3 away = position - reflection.eye;
  float own = dot(away, reflection.view.forward);
  float beyond = clamp(nearest(reflection.depth, reflectionUv(reflection, position)).x - own, 0.0, 2.0 * own);
  return reflection.view.perspective != 0.0 ? beyond * length(away) / own : beyond;
}

vec4 reflectedAt(GpuPlanarReflection reflection, vec3 target) {
  return withoutOverflow(bilinear(reflection.color, reflectionUv(reflection, target)));
}

#endif
#endif
