#ifndef KERARE_STAGES_SHADOWS_PARAMS_H
#define KERARE_STAGES_SHADOWS_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct DownsampleShadowsParams {
  ImageId depth;
  vec2 uvPerTarget;
};

SHARED_END

#endif
