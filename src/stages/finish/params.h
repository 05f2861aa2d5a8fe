#ifndef KERARE_STAGES_FINISH_PARAMS_H
#define KERARE_STAGES_FINISH_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

const uint TONE_NEUTRAL = 0;
const uint TONE_SEGMENTED = 1;
const uint TONE_HABLE = 2;
const uint TONE_ACES = 3;
const uint TONE_NONE = 4;

const uint BACKDROP_NONE = 0;  // every pixel is covered
const uint BACKDROP_COLOR = 1;
const uint BACKDROP_TRANSPARENT = 2;

struct FinishParams {
  Floats gain;
  ImageId color, bloom, dirt, masks;
  vec2 uvPerPixel, masksJitter;
  float bloomAmount, dirtAmount;
  vec3 backdrop;
  float noiseOffset;
};

SHARED_END

#endif
