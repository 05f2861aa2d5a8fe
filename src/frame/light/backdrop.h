// The sky as a pixel that shows no surface has it.
#ifndef KERARE_FRAME_LIGHT_BACKDROP_H
#define KERARE_FRAME_LIGHT_BACKDROP_H

#include "gpu/shared.h"

SHARED_BEGIN

const uint SKY_NONE = 0;
const uint SKY_SHARP = 1;
const uint SKY_BLURRED = 2;

struct GpuBackdrop {
  float blur, brightness;
};

SHARED_END

#endif
