#ifndef KERARE_STAGES_DATA_LAYERS_PARAMS_H
#define KERARE_STAGES_DATA_LAYERS_PARAMS_H

#include "frame/camera/bent_lens.h"
#include "frame/surfaces/data_targets.h"
#include "frame/surfaces/resolve.h"

SHARED_BEGIN

struct SurfaceDataParams {
  GpuResolve resolve;
  WordPairs pixels;
  GpuLayers layers;
  Words ids;  // for each instance
  GpuDataTargets targets;
};

struct BendDataParams {
  GpuDataTargets unbent, targets;
  Floats places, velocities;  // two numbers for each pixel
  GpuBentLens lens, otherLens;
  ImageId depth, id, motion;
  uvec2 size;
  uint padding;
};

SHARED_END

#endif
