#ifndef KERARE_STAGES_GBUFFER_PARAMS_H
#define KERARE_STAGES_GBUFFER_PARAMS_H

#include "frame/surfaces/coarse_samples.h"
#include "frame/surfaces/resolve.h"

SHARED_BEGIN

struct FillGBufferParams {
  GpuResolve resolve;
  GpuCoarseSamples samples;
  WordPairs pixels;
  GpuLayers layers;
  float emissionScale;
  uint padding;
};

SHARED_END

#endif
