#ifndef KERARE_STAGES_DEBUG_PARAMS_H
#define KERARE_STAGES_DEBUG_PARAMS_H

#include "frame/light/lights.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/resolve.h"
#include "services/raster/params.h"

SHARED_BEGIN

// In the order of DebugSettings::View.
const uint DEBUG_BASE_COLOR = 1;
const uint DEBUG_NORMAL = 2;
const uint DEBUG_ROUGHNESS = 3;
const uint DEBUG_METALLIC = 4;
const uint DEBUG_OCCLUSION = 5;
const uint DEBUG_EMISSION = 6;
const uint DEBUG_DEPTH = 7;
const uint DEBUG_WIREFRAME = 8;
const uint DEBUG_BOUNDS = 9;
const uint DEBUG_CLUSTERS = 10;
const uint DEBUG_LODS = 11;
const uint DEBUG_OVERDRAW = 12;
const uint DEBUG_LIGHTS = 13;
const uint DEBUG_CASCADES = 14;
const uint DEBUG_DEPTH_PYRAMID = 15;

struct DebugViewParams {
  GpuLights lights;
  GpuResolve resolve;
  GpuPyramid pyramid;
  WordPairs pixels;
  Words overdraw;
  GpuGBuffer gbuffer;
  vec2 depthRange;  // the depths that are shown as white and as black
  uint pyramidLevel;
  uint padding;
};

const uint BOX_VERTICES = 12 * 6;

struct DebugBoundsParams {
  mat4 clipFromRelative;
  GpuInstances instances;
  FarPoint eye;
  vec2 size;
  vec3 forward;
  ImageId depth;
};

SHARED_END

#endif
