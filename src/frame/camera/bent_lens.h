// A calibrated lens that bends lines; see scene/calibration.hpp. Pictures through it are made from an unbent view.
#ifndef KERARE_FRAME_CAMERA_BENT_LENS_H
#define KERARE_FRAME_CAMERA_BENT_LENS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuBentLens {
  vec2 focal, center;
  vec4 above, below;  // the radial polynomials, or a fisheye's one
  vec2 tangential, prism2, prism4;
  float fisheye;  // 1 or 0
  float reach;
  vec2 low, perTexel;  // the directions of the unbent view
};

SHARED_END

#ifndef __cplusplus

vec2 bentPixelOf(GpuBentLens lens, vec2 direction) {
  float r2 = dot(direction, direction);
  float radius = max(sqrt(r2), 1e-6);
  float angle = radius < 0.05 ? radius * (1.0 - r2 / 3.0) : atan(radius);
  float s = lens.fisheye != 0.0 ? angle * angle : r2;
  vec4 powers = vec4(s, s * s, s * s * s, s * s * s * s);
  float radial = (1.0 + dot(lens.above, powers)) / (1.0 + dot(lens.below, powers));
  if (lens.fisheye != 0.0) radial *= angle / radius;
  vec2 bent = direction * (radial + 2.0 * dot(lens.tangential, direction)) +
              r2 * (lens.tangential + lens.prism2 + r2 * lens.prism4);
  return bent * lens.focal + lens.center;
}

vec2 withinReach(GpuBentLens lens, vec2 direction) {
  return direction * min(lens.reach / (length(direction) + 1e-30), 1.0);
}

// By Newton's method. False where no direction lands on the pixel.
bool findDirection(GpuBentLens lens, vec2 pixel, out vec2 direction) {
  const float STEP = 1.0 / 512.0;
  direction = withinReach(lens, (pixel - lens.center) / lens.focal);
  for (int i = 0; i < 12; ++i) {
    vec2 here = bentPixelOf(lens, direction);
    if (dot(here - pixel, here - pixel) < 1e-5) return true;
    mat2 slopes =
        mat2(bentPixelOf(lens, direction + vec2(STEP, 0)) - here, bentPixelOf(lens, direction + vec2(0, STEP)) - here);
    direction = withinReach(lens, direction - inverse(slopes) * (here - pixel) * STEP);
  }
  return distance(bentPixelOf(lens, direction), pixel) < 0.1;
}

vec2 unbentPlaceOf(GpuBentLens lens, vec2 direction) { return (direction - lens.low) / lens.perTexel; }
vec2 bentPixelAt(GpuBentLens lens, vec2 unbentPlace) {
  return bentPixelOf(lens, withinReach(lens, lens.low + unbentPlace * lens.perTexel));
}

#endif
#endif
