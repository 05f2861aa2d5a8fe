#version 460
// Gives the draws that culling prepared for one camera the transforms of another.

#include "frame/surfaces/triangle.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"

layout(local_size_x = LEAF_INSTANCES) in;
PARAMS(MoveDrawsParams);

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE || loadUvec2(params.ranges, index).y == 0u) return;
  mat4x3 transform = relativeFromObject(params.draws, index);
  transform[3] += params.shift;
  storeTransforms(params.draws, index, params.clipFromRelative * mat4(transform), transform);
}
