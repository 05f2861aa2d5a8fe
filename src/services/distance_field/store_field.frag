#version 460
// One cascade's distances, in voxels, as shaders sample them.

#include "services/distance_field/params.h"
#include "shaderlib/texels.glsl"

PARAMS(SpreadFieldParams);
layout(location = 0) out vec2 distances;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  ivec3 voxel = ivec3(texel & (FIELD_SIDE - 1), min(texel.y / FIELD_SIDE, FIELD_SIDE - 1));
  [[unroll]] for (int k = 0; k < 2; ++k) {
    uint word = params.source.at[voxelIndex(min(voxel + ivec3(0, 0, k), FIELD_SIDE - 1))];
    distances[k] = word == NO_POINT ? FIELD_REACH : length(unpackOffset(word));
  }
}
