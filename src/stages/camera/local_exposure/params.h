#ifndef KERARE_STAGES_LOCAL_EXPOSURE_PARAMS_H
#define KERARE_STAGES_LOCAL_EXPOSURE_PARAMS_H

#include "frame/camera/exposure_grid.h"

SHARED_BEGIN

struct SplatBrightnessParams {
  FloatPairs sums;  // for each texel of the grid: the sum of its samples' layers, and their number
  Floats gain;
  ImageId color;
  uvec2 cells;
  uint padding;
};

struct BlurBrightnessParams {
  FloatPairs sums;
  ivec2 cells;
  float highlights, shadows;
};

SHARED_END

#endif
