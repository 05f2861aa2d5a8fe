#ifndef KERARE_FRAME_SURFACES_GBUFFER_H
#define KERARE_FRAME_SURFACES_GBUFFER_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuGBuffer {
  ImageId depth;
  ImageId surface;
  ImageId occlusion;
  vec2 occlusionUvPerTexel;
  float emissionUnit;
};

SHARED_END

#endif
