#ifndef KERARE_STAGES_WETNESS_PARAMS_H
#define KERARE_STAGES_WETNESS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/rain.h"

SHARED_BEGIN

struct WetParams {
  GpuRain rain;
  GpuView view;
  GpuGBuffer gbuffer;
  float noise;  // from 0 to 1, and new each frame; negative if frames are not averaged
  uint padding;
};

SHARED_END

#endif
