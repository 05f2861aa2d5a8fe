#ifndef KERARE_STAGES_SHADE_PARAMS_H
#define KERARE_STAGES_SHADE_PARAMS_H

#include "frame/light/lighting.h"
#include "frame/surfaces/coarse_samples.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

const uint SKY_NONE = 0;
const uint SKY_SHARP = 1;
const uint SKY_BLURRED = 2;

struct ShadeParams {
  GpuLighting lighting;
  GpuCoarseSamples samples;
  vec4 depthFromClip;
  float skyBlur;
  float skyBrightness;
  vec3 profiles[LEAF_PROFILE + 1];  // their mean distances
};

SHARED_END

#endif
