#version 460
// Gives each instance in view its first slot within its group, in the order of their numbers.

#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"

layout(local_size_x = INSTANCE_GROUP) in;
PARAMS(CullParams);

void main() {
  uint group = gl_GlobalInvocationID.x;
  if (group * INSTANCE_GROUP >= params.instanceRows) return;
  uint sum = 0u;
  [[unroll]] for (uint word = 0u; word < INSTANCE_GROUP / 32u; ++word) {
    for (uint marks = params.marks.at[group * (INSTANCE_GROUP / 32u) + word]; marks != 0u; marks &= marks - 1u) {
      uint index = group * INSTANCE_GROUP + 32u * word + uint(findLSB(marks));
      uint own = loadUvec2(params.ranges, index).y;
      storeUvec2(params.ranges, index, uvec2(sum, own));
      sum += own;
    }
  }
  params.groupSlots.at[group] = sum;
}
