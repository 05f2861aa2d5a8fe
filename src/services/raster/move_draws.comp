#version 460
// Gives the draws that culling prepared for one camera the transforms of another.

#include "frame/surfaces/triangle.glsl"
#include "services/raster/draws.glsl"
#include "services/raster/params.h"

layout(local_size_x = LEAF_INSTANCES) in;
PARAMS(MoveDrawsParams);

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE || words(params.ranges.at[index]).y == 0u) return;
  mat4x3 transform = relativeFromObject(params.draws, index);
  transform[3] += params.shift;
  storeTransforms(params.draws, index, params.clipFromRelative * mat4(transform), transform);
}
