// Needs `params.lighting`.
#ifndef KERARE_FRAME_LIGHT_BACKDROP_GLSL
#define KERARE_FRAME_LIGHT_BACKDROP_GLSL

#include "frame/light/ambient.glsl"
#include "frame/light/backdrop.h"

// `kind` is a constant.
vec3 skyAt(vec2 pixel, uint kind, GpuBackdrop backdrop) {
  vec3 direction = rayAt(params.lighting.view, pixel);
  if (kind == SKY_SHARP && uses(LIGHTING_PANORAMA)) return backdropEnvironment(params.lighting.environment, direction);
  return ambientBlurred(direction, backdrop.blur) * backdrop.brightness;
}

#endif
