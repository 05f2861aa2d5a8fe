#ifndef KERARE_FRAME_AIR_AIR_LIGHT_H
#define KERARE_FRAME_AIR_AIR_LIGHT_H

#include "frame/camera/view.h"
#include "frame/light/environment.h"
#include "frame/light/lights.h"
#include "frame/light/probes.h"

SHARED_BEGIN

// All that air_light.glsl needs.
struct GpuAirLight {
  GpuLights lights;  // with the half-size shadow maps
  GpuProbes probes;
  GpuEnvironment environment;
  GpuView view;  // that the lights were listed for
  float preExposure;
  float brightest;
};

SHARED_END

#endif
