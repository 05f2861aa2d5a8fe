#ifndef KERARE_STAGES_SHAFTS_PARAMS_H
#define KERARE_STAGES_SHAFTS_PARAMS_H

#include "frame/air/air_light.h"
#include "frame/air/fog.h"

SHARED_BEGIN

struct GpuShaft {
  vec3 rayleigh;
  float mie, anisotropy;
  uint light;
};
POINTER(GpuShafts, GpuShaft)

struct MarchShaftsParams {
  GpuAirLight air;
  GpuShafts shafts;
  GpuFog fog;
  ImageId depth;
  uint count;
  uint steps;
  float noiseOffset;
  float depthUnit;
  float farthest;  // the depth at which every ray ends
};

struct AddShaftsParams {
  ImageId shafts, depth;
  ivec2 last;
  float depthUnit;
};

SHARED_END

#ifndef __cplusplus

// A depth that a half float can hold.
float storedDepth(float depth, float unit) { return min(depth / unit, 6e4); }

#endif
#endif
