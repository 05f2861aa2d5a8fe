// The bilateral grid of local exposure: one small picture for each stop of brightness, stacked from dark to bright.
// A texel says how many stops to add to what is that bright in that part of the picture.
#ifndef KERARE_FRAME_CAMERA_EXPOSURE_GRID_H
#define KERARE_FRAME_CAMERA_EXPOSURE_GRID_H

#include "gpu/shared.h"

SHARED_BEGIN

const int GRID_STOPS = 20;
const float GRID_DARKEST_STOP = -10.0f;  // from middle grey

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"

// From 0 to GRID_STOPS - 1, for an exposed colour with premultiplied alpha.
float gridLayerOf(vec4 color) {
  float stop = log2(max(luminance(color.rgb) / (0.18 * clamp(color.a, 0.1, 1.0)), 1e-9));
  return clamp(stop - GRID_DARKEST_STOP, 0.0, float(GRID_STOPS - 1));
}

float localGain(ImageId grid, float rows, vec2 uv, vec4 color) {
  float layer = gridLayerOf(color);
  float v = (floor(layer) + clamp(uv.y, 0.5 / rows, 1.0 - 0.5 / rows)) / float(GRID_STOPS);
  return exp2(
      mix(bilinear(grid, vec2(uv.x, v)).x, bilinear(grid, vec2(uv.x, v + 1.0 / float(GRID_STOPS))).x, fract(layer)));
}

#endif

#endif
