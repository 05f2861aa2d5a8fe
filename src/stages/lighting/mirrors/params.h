#ifndef KERARE_STAGES_MIRRORS_PARAMS_H
#define KERARE_STAGES_MIRRORS_PARAMS_H

#include "frame/camera/planar_reflection.h"
#include "frame/light/environment.h"
#include "frame/light/indirect.h"
#include "frame/surfaces/gbuffer.h"

SHARED_BEGIN

const uint MAX_MIRRORS = 4;
const float ROUGHEST_MIRROR = 0.4f;

struct GpuMirror {
  GpuPlanarReflection reflection;
  // To where it reaches from -1 to 1 in x and y, and z is metres in front of it.
  mat3 axes;
  vec3 offset;
  vec3 normal;
};

struct MirrorParams {
  GpuView view;
  GpuGBuffer gbuffer;
  GpuEnvironment environment;
  GpuScreenLight screen;
  GpuMirror mirrors[MAX_MIRRORS];
  uint count;
  float preExposure;
  float noiseOffset;
};

SHARED_END

#endif
