#version 460
// The depth pyramid: the farthest depth of each block (Greene, Kass and Miller 1993).

#include "services/raster/pyramid.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool FROM_PIXELS = false;
// The small levels are made by one workgroup, since a dispatch for each would cost more than their texels do.
layout(constant_id = 1) const bool ALL_THE_REST = false;
PARAMS(PyramidParams);

layout(buffer_reference, scalar, buffer_reference_align = 8) coherent buffer SharedDepths { float at[]; };

void reduce(uint level, uvec2 texel, uvec2 sourceSize) {
  const uint side = FROM_PIXELS ? 1u << PYRAMID_SHIFT : 2u;
  SharedDepths depths = SharedDepths(params.pyramid.depths);
  if (any(greaterThanEqual(texel * side, sourceSize))) return;
  // Depths are not negative, so they order as their bits do.
  uint farthest = floatBitsToUint(1.0);
  [[unroll]] for (uint i = 0u; i < (FROM_PIXELS ? 16u : 4u); ++i) {
    uvec2 at = min(texel * side + uvec2(i % side, i / side), sourceSize - 1u);
    farthest = min(farthest, FROM_PIXELS ? params.pixels.at[2u * (at.y * sourceSize.x + at.x) + 1u]
                                         : floatBitsToUint(depths.at[pyramidIndex(params.pyramid, level - 1u, at)]));
  }
  depths.at[pyramidIndex(params.pyramid, level, texel)] = uintBitsToFloat(farthest);
}

void main() {
  if (!ALL_THE_REST) {
    reduce(params.level, gl_GlobalInvocationID.xy, params.sourceSize);
    return;
  }
  // A test reads up to four texels a side, but may round up to the level after the first that small.
  uvec2 source = params.sourceSize;
  for (uint level = params.level; max(source.x, source.y) > 2u; ++level) {
    uvec2 target = (source + 1u) / 2u;
    for (uint y = gl_LocalInvocationID.y; y < target.y; y += gl_WorkGroupSize.y) {
      for (uint x = gl_LocalInvocationID.x; x < target.x; x += gl_WorkGroupSize.x) reduce(level, uvec2(x, y), source);
    }
    memoryBarrierBuffer();
    barrier();
    source = target;
  }
}
