#ifndef KERARE_SERVICES_DOWNSAMPLE_DOWNSAMPLE_H
#define KERARE_SERVICES_DOWNSAMPLE_DOWNSAMPLE_H

#include "gpu/shared.h"

SHARED_BEGIN

struct DownsampleParams {
  ImageId source;
  vec2 uvPerTarget, uvPerSource;
};

SHARED_END

#endif
