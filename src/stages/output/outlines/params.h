#ifndef KERARE_STAGES_OUTLINES_PARAMS_H
#define KERARE_STAGES_OUTLINES_PARAMS_H

#include "frame/surfaces/resolve.h"

SHARED_BEGIN

// The number of an object that gets no lines. Far leaves would merge into one blot of them.
const uint OUTLINE_PLANT = 0xffffu;

struct OutlineSurfaceParams {
  GpuResolve resolve;
  WordPairs pixels;
  GpuInstances instances;
};

struct OutlineEdgeParams {
  GpuView view;
  vec4 depthFromClip;
  ImageId surfaces;
  float creaseCosine;
  uint objectMask;  // 0 if borders between objects get no line
};

struct OutlineWidthParams {
  ImageId source;
  ivec2 last;    // of its texels
  float radius;  // in those
  int reach;
};

SHARED_END

#endif
