#ifndef KERARE_STAGES_DEBUG_LINES_PARAMS_H
#define KERARE_STAGES_DEBUG_LINES_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuDebugLine {
  vec4 from, to;  // a pixel, its depth, and its w in clip space
  vec3 color;     // encoded as sRGB
  float width, hiddenOpacity;
};
POINTER(GpuDebugLines, GpuDebugLine)

struct DebugLineParams {
  GpuDebugLines lines;
  vec2 uvPerPixel;
  ImageId depth;
  uint padding;
};

SHARED_END

#endif
