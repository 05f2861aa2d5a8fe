#ifndef KERARE_STAGES_INTERLACE_PARAMS_H
#define KERARE_STAGES_INTERLACE_PARAMS_H

#include "frame/camera/motion_vectors.h"

SHARED_BEGIN

struct DeinterlaceParams {
  GpuMotionVectors motionVectors;
  ImageId color;
  ImageId history, previousDepth;
  vec2 jitterChange;
  float historyScale;
  int parity;  // of the columns that were shaded
};

SHARED_END

#endif
