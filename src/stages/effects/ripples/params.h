#ifndef KERARE_STAGES_RIPPLES_PARAMS_H
#define KERARE_STAGES_RIPPLES_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

const int RIPPLE_SIDE = 256;
// In a step, at most one drop falls into each square of this many texels.
const int RIPPLE_CELL = 16;
// The texels that a wave runs in a step. The scheme is stable up to 0.707.
const float RIPPLE_SPEED = 0.6f;

struct StepRipplesParams {
  ImageId heights;
  vec2 kept;       // of each of the two fields: 0 or 1
  vec2 rained;     // the same
  vec2 firstCell;  // the grid of cells shifts with each step
  float chance;
  uint seed;
};

struct RippleSlopesParams {
  ImageId heights;
  float fraction;  // of the way from the step before to the latest
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"

vec4 heightsAt(ImageId heights, ivec2 texel) { return fetch(heights, texel & (RIPPLE_SIDE - 1)); }

#endif
#endif
