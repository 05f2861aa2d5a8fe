#ifndef KERARE_STAGES_MOTION_PARAMS_H
#define KERARE_STAGES_MOTION_PARAMS_H

#include "frame/camera/reprojection.h"
#include "frame/surfaces/resolve.h"

SHARED_BEGIN

struct MotionParams {
  GpuResolve resolve;
  WordPairs pixels;
  GpuInstances instances;
  GpuReprojection reprojection;
  uint previousRevision;
  uint previousMaterialRevision;
  ImageId water;
  uint padding;
};

SHARED_END

#endif
