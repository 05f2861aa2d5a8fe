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
  float scatter;  // the coarser levels' fraction
};

struct StreakParams {
  ImageId source;
  vec2 uvPerTexel;
  vec2 stride;    // in texture coordinates
  float falloff;  // from one tap to the next
  vec3 tint;
};

SHARED_END

#endif
