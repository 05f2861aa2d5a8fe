// Between linear light and what a display is sent.
#ifndef KERARE_COLOR_GLSL
#define KERARE_COLOR_GLSL

#include "stages/common/math.glsl"

vec3 encodeSrgb(vec3 color) {
  return mix(1.055 * pow(max(color, 1e-4), vec3(1.0 / 2.4)) - 0.055, color * 12.92, lessThan(color, vec3(0.0031308)));
}

#endif
