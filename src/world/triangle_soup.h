#ifndef KERARE_WORLD_TRIANGLE_SOUP_H
#define KERARE_WORLD_TRIANGLE_SOUP_H

#include "gpu/shared.h"

SHARED_BEGIN

// A small mesh that is drawn outside the world's clusters is a triangle soup: it has three of these for each triangle.
struct GpuSoupVertex {
  vec3 position, normal;
  vec2 uv;
  vec4 color;
};
POINTER(GpuSoupVertices, GpuSoupVertex)

SHARED_END

#endif
