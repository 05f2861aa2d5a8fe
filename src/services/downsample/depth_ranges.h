// The farthest and the nearest depth in each tile of the picture.
#ifndef KERARE_SERVICES_DOWNSAMPLE_DEPTH_RANGES_H
#define KERARE_SERVICES_DOWNSAMPLE_DEPTH_RANGES_H

#include "gpu/shared.h"

SHARED_BEGIN

const int DEPTH_TILE = 8;

struct DepthRangesParams {
  vec2 uvPerPixel;
  ImageId depth;
};

SHARED_END

#endif
