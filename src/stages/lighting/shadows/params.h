#ifndef KERARE_STAGES_SHADOWS_PARAMS_H
#define KERARE_STAGES_SHADOWS_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct DownsampleShadowsParams {
  WordPairs areas;  // an origin and a size for each
  vec2 uvPerTarget;
  ImageId depth;
  uint padding;
};

SHARED_END

#endif
