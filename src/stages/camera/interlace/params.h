#ifndef KERARE_STAGES_INTERLACE_PARAMS_H
#define KERARE_STAGES_INTERLACE_PARAMS_H

#include "frame/camera/tracking.h"

SHARED_BEGIN

struct DeinterlaceParams {
  GpuTracking tracking;
  ImageId color;
  ImageId history, previousDepth;
  vec2 jitterChange;
  float historyScale;
  int parity;  // of the columns that were shaded
};

SHARED_END

#endif
