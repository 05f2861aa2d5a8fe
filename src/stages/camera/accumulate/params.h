#ifndef KERARE_STAGES_ACCUMULATE_PARAMS_H
#define KERARE_STAGES_ACCUMULATE_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct AccumulateParams {
  ImageId color;
  ImageId mean;
  float weight;
};

SHARED_END

#endif
