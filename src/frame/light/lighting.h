#ifndef KERARE_FRAME_LIGHT_LIGHTING_H
#define KERARE_FRAME_LIGHT_LIGHTING_H

#include "frame/camera/view.h"
#include "frame/light/environment.h"
#include "frame/light/hair_volumes.h"
#include "frame/light/indirect.h"
#include "frame/light/lights.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/visibility.h"

SHARED_BEGIN

// The way from a pixel or an instance to its layers. It is there only with LIGHTING_LAYERS.
struct GpuObjectLayers {
  GpuInstances instances;
  WordPairs pixels, slots;
};

// All that lighting.glsl needs.
struct GpuLighting {
  GpuLights lights;
  GpuObjectLayers objects;
  GpuIndirect indirect;
  GpuHairVolumes hair;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuEnvironment environment;
  GpuNoise noise;
  float preExposure;
  float brightest;  // the most that the target can hold
  uint padding;
};

SHARED_END

#endif
