#ifndef KERARE_STAGES_INTERPOLATION_PARAMS_H
#define KERARE_STAGES_INTERPOLATION_PARAMS_H

#include "frame/camera/motion_vectors.h"
#include "shaderlib/warp.h"

SHARED_BEGIN

const uint SCATTER_SIDE = 8;
// An arrival holds its nearness in ten bits, and then in eleven each how many pixels away it is in the newer frame.
const int FARTHEST_ARRIVAL = 1023;

struct KeepFrameParams {
  GpuMotionVectors motionVectors;
  GpuWarp warp;
  ImageId picture;
  vec2 uvPerPixel;
};

// A flow holds how far each pixel has moved since the frame before, its depth, and the depth that it had.
struct InterpolateParams {
  Words arrivals;
  GpuView olderView;
  GpuReprojection olderToNewer, olderToOldest;
  ImageId older, olderFlow, olderNearest, newer, newerFlow, newerNearest;
  float fraction;
  uint padding;
};

SHARED_END

#endif
