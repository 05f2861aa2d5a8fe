#ifndef KERARE_SERVICES_DOWNSAMPLE_HALVE_H
#define KERARE_SERVICES_DOWNSAMPLE_HALVE_H

#include "gpu/shared.h"

SHARED_BEGIN

struct HalveParams {
  ImageId source;
  vec2 uvPerTarget, uvPerSource;
};

SHARED_END

#endif
