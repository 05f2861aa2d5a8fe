#ifndef KERARE_STAGES_SKIN_PARAMS_H
#define KERARE_STAGES_SKIN_PARAMS_H

#include "frame/camera/view.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/scattering.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

// On each side of the middle one.
const int SCATTER_TAPS = 4;

struct ScatterParams {
  // For each profile and tap: its fraction of each channel, and its distance in metres.
  vec4 taps[MAX_PROFILES * SCATTER_TAPS];
  GpuView view;
  GpuGBuffer gbuffer;
  ImageId source;
  float stagger;  // from 0 to 1 and new each frame, or negative for none
};

SHARED_END

#endif
