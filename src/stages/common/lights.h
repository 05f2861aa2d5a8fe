#ifndef KERARE_STAGES_LIGHTS_H
#define KERARE_STAGES_LIGHTS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuLight {
  vec3 position;  // relative to the eye; for a sun, the direction towards it
  float inverseRangeSquared;
  vec3 intensity;
  uint isSun;
  vec3 axis;
  float coneScale, coneOffset, unused;
};
POINTER(GpuLightList, GpuLight)

struct GpuLights {
  GpuLightList list;
  uint count;
  uint unused;
};

SHARED_END

#endif
