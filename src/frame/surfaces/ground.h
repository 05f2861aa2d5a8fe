#ifndef KERARE_FRAME_SURFACES_GROUND_H
#define KERARE_FRAME_SURFACES_GROUND_H

#include "gpu/shared.h"

SHARED_BEGIN

// A terrain's grid, in metres from its position.
struct GpuGround {
  Floats heights;  // row by row
  ivec2 last;
  vec2 corner, spacing;
};

SHARED_END

#ifndef __cplusplus
// Points beyond the grid fall on its edge.
vec3 groundPoint(GpuGround ground, ivec2 point) {
  point = min(point, ground.last);
  precise vec2 place = ground.corner + vec2(point) * ground.spacing;
  return vec3(place.x, ground.heights.at[point.y * (ground.last.x + 1) + point.x], place.y);
}
#endif

#endif
