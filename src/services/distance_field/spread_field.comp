#version 460
// Each voxel takes the nearest of the points that its row knows of. After all three axes that is the nearest of all
// (after Danielsson 1980, "Euclidean Distance Mapping").

#include "services/distance_field/params.h"

layout(local_size_x = FIELD_SIDE) in;
PARAMS(SpreadFieldParams);

void main() {
  ivec3 voxel = ivec3(gl_LocalInvocationIndex, gl_WorkGroupID.xy);
  ivec3 along = ivec3(equal(ivec3(params.axis), ivec3(0, 1, 2)));
  vec3 best = vec3(1e3);
  [[unroll]] for (int i = -int(FIELD_REACH); i <= int(FIELD_REACH); ++i) {
    ivec3 other = clamp(voxel + along * i, 0, FIELD_SIDE - 1);
    uint word = params.source.at[voxelIndex(other)];
    vec3 way = unpackOffset(word) + vec3(other - voxel);
    if (word != NO_POINT && dot(way, way) < dot(best, best)) best = way;
  }
  params.target.at[voxelIndex(voxel)] = packOffset(best);
}
