#ifndef KERARE_STAGES_OVERLAY_PARAMS_H
#define KERARE_STAGES_OVERLAY_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuOverlayVertex {
  vec2 position, uv;
  uint color;
};
POINTER(GpuOverlayVertices, GpuOverlayVertex)

struct OverlayParams {
  GpuOverlayVertices vertices;
  Words indices;
  vec2 size;
  uint firstIndex;
  ImageId picture;
};

struct StretchParams {
  vec2 uvPerPixel;
  float left;
  vec2 columns;  // the middles of the first and the last that it takes, as texture coordinates
  ImageId picture;
};

struct ExportDepthParams {
  vec2 uvPerPixel;
  vec2 clipAtEye, clipPerMetre;  // z and w, along the line of sight
  ImageId depth;
};

SHARED_END

#endif
