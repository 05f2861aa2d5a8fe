#ifndef KERARE_STAGES_TRACED_GLASS_PARAMS_H
#define KERARE_STAGES_TRACED_GLASS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/surfaces/visibility.h"
#include "services/paths/path.h"

SHARED_BEGIN

// Each pixel of a band of rows owns `paths` paths, of which those without clear glass are never started.
struct TracedGlassParams {
  GpuPathStarts starts;
  GpuTriangles triangles;
  GpuLayers layers;
  GpuView view;
  vec3 eye;  // among the rays
  vec2 range;
  uint firstRow, rows;
  uint paths, firstSample;
  float preExposure, brightest;
  float backdrop;  // 1 if the camera sees one, and 0 if it sees the sky
};

SHARED_END

#endif
