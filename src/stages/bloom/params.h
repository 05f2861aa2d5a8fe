#ifndef KERARE_STAGES_BLOOM_PARAMS_H
#define KERARE_STAGES_BLOOM_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct BloomParams {
  Floats gain;
  ImageId source;
  ImageId finer;
  vec2 uvPerTarget, uvPerSource;
  float threshold;
  float scatter;  // the coarser levels' share
};

SHARED_END

#endif
