#ifndef KERARE_STAGES_SHADE_PARAMS_H
#define KERARE_STAGES_SHADE_PARAMS_H

#include "stages/common/environment.h"
#include "stages/common/gbuffer.h"
#include "stages/common/lights.h"
#include "stages/common/view.h"

SHARED_BEGIN

const uint SKY_NONE = 0;
const uint SKY_SHARP = 1;
const uint SKY_BLURRED = 2;

struct ShadeParams {
  GpuLights lights;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuEnvironment environment;
  float skyBlur;
  float skyBrightness;
  float preExposure;
  float brightest;  // the most that the target can hold
};

SHARED_END

#endif
