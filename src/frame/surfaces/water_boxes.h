// Where the scene's waters lie at rest.
#ifndef KERARE_FRAME_SURFACES_WATER_BOXES_H
#define KERARE_FRAME_SURFACES_WATER_BOXES_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuWaterBoxes {
  FloatPairs spans;  // for each axis of each water: its low and its high end
  uint count, padding;
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/lavapipe.glsl"

// How far a point lies under the surface of a water, and 0 if it is in none.
float depthInWater(GpuWaterBoxes waters, vec3 point) {
  float depth = 0.0;
  for (uint i = 0u; i < waters.count; ++i) {
    mat3x2 spans = mat3x2(loadVec2(waters.spans, 3u * i), loadVec2(waters.spans, 3u * i + 1u),
                          loadVec2(waters.spans, 3u * i + 2u));
    mat2x3 ends = transpose(spans);
    if (point == clamp(point, ends[0], ends[1])) depth = max(depth, ends[1].y - point.y);
  }
  return depth;
}

#endif
#endif
