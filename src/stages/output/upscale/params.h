#ifndef KERARE_STAGES_UPSCALE_PARAMS_H
#define KERARE_STAGES_UPSCALE_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct UpscaleParams {
  ImageId source;
  vec2 texelsPerPixel;
  vec2 uvPerTexel;
};

SHARED_END

#endif
