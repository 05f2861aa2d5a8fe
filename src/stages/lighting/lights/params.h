#ifndef KERARE_STAGES_LIGHTS_PARAMS_H
#define KERARE_STAGES_LIGHTS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/lights.h"

SHARED_BEGIN

struct LightGridParams {
  GpuLightGrid grid;
  FloatPairs spheres;  // two for each light: right, up, forward and radius
  Words masks;         // for each column, then each row, then each slice: a bit for each light that touches it
  Words used;          // how many indices have been given out
  GpuView view;
  uint lights;
  uint capacity;
  float farthest;
  uint padding;
};

SHARED_END

#endif
