// Where a texel of the depth pyramid is kept.
#ifndef KERARE_SERVICES_RASTER_PYRAMID_GLSL
#define KERARE_SERVICES_RASTER_PYRAMID_GLSL

#include "services/raster/params.h"

uint pyramidIndex(GpuPyramid pyramid, uint level, uvec2 texel) {
  return (pyramid.tall - (pyramid.tall >> level) + level + texel.y) * pyramid.pitch + texel.x;
}

#endif
