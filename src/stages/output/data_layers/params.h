#ifndef KERARE_STAGES_DATA_LAYERS_PARAMS_H
#define KERARE_STAGES_DATA_LAYERS_PARAMS_H

#include "frame/surfaces/resolve.h"

SHARED_BEGIN

struct SurfaceDataParams {
  GpuResolve resolve;
  WordPairs pixels;
  GpuLayers layers;
};

SHARED_END

#endif
