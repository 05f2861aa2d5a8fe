#ifndef KERARE_STAGES_SHADE_PARAMS_H
#define KERARE_STAGES_SHADE_PARAMS_H

#include "frame/light/backdrop.h"
#include "frame/light/lighting.h"
#include "frame/surfaces/coarse_samples.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

struct ShadeParams {
  GpuLighting lighting;
  GpuCoarseSamples samples;
  vec4 depthFromClip;
  GpuBackdrop backdrop;
  vec3 profiles[LEAF_PROFILE + 1];  // their mean distances
};

SHARED_END

#endif
