#ifndef KERARE_FRAME_SURFACES_LOD_ERRORS_H
#define KERARE_FRAME_SURFACES_LOD_ERRORS_H

#include "frame/surfaces/ground.h"

SHARED_BEGIN

// How far what is drawn may lie from the finest meshes, which rays hit.
struct GpuLodErrors {
  GpuGround ground;
  vec3 eyeOverGround;  // from the terrain's position
  float groundError;   // pixels; 0 without a terrain
  float meshError;     // pixels
  uint padding;
};

SHARED_END

#endif
