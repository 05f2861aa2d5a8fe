// Between linear light and what a display is sent.
#ifndef KERARE_COLOR_GLSL
#define KERARE_COLOR_GLSL

#include "stages/common/math.glsl"

// For values from 0 to 1. The power is a polynomial in the fourth root, good to a 200th of an 8-bit step.
vec3 encodeSrgb(vec3 color) {
  vec3 x = sqrt(sqrt(color));
  vec3 curve = ((((-0.0653943 * x + 0.2810257) * x - 0.5674686) * x + 1.2498355) * x + 0.1634777) * x - 0.0614812;
  return mix(curve, color * 12.92, lessThan(color, vec3(0.0031308)));
}

#endif
