#ifndef KERARE_STAGES_STREAMING_PARAMS_H
#define KERARE_STAGES_STREAMING_PARAMS_H

#include "frame/surfaces/resolve.h"

SHARED_BEGIN

// Bin b counts the pixels whose size, in a texture's or a mesh's units, is just under 2^(COARSEST_BIN - b).
const uint FEEDBACK_BINS = 32;
const int COARSEST_BIN = 8;

struct CountFeedbackParams {
  GpuResolve resolve;
  WordPairs pixels;
  GpuLayers layers;
  Words materialBins, meshBins;
  float lodError;  // in pixels
  uint padding;
};

SHARED_END

#endif
