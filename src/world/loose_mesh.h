#ifndef KERARE_WORLD_LOOSE_MESH_H
#define KERARE_WORLD_LOOSE_MESH_H

#include "gpu/shared.h"

SHARED_BEGIN

// A small mesh that is drawn outside the world's clusters has three of these for each triangle.
struct GpuLooseCorner {
  vec3 position, normal;
  vec2 uv;
  vec4 color;
};
POINTER(GpuLooseCorners, GpuLooseCorner)

SHARED_END

#endif
