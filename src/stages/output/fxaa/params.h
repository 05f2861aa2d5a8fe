#ifndef KERARE_STAGES_FXAA_PARAMS_H
#define KERARE_STAGES_FXAA_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct FxaaParams {
  ImageId color;
  vec2 uvPerPixel;
  float threshold;
};

SHARED_END

#endif
