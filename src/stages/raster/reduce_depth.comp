#version 460
// One level of the depth pyramid: the farthest depth of each block (Greene, Kass and Miller 1993).

#include "stages/raster/pyramid.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool FROM_PIXELS = false;
PARAMS(PyramidParams);

void main() {
  const uint side = FROM_PIXELS ? 1u << PYRAMID_SHIFT : 2u;
  uvec2 first = gl_GlobalInvocationID.xy * side;
  if (any(greaterThanEqual(first, params.sourceSize))) return;
  float farthest = 1.0;
  [[unroll]] for (uint i = 0u; i < side * side; ++i) {
    uvec2 at = min(first + uvec2(i % side, i / side), params.sourceSize - 1u);
    farthest =
        min(farthest, FROM_PIXELS ? uintBitsToFloat(params.pixels.at[2u * (at.y * params.sourceSize.x + at.x) + 1u])
                                  : params.pyramid.depths.at[pyramidIndex(params.pyramid, params.level - 1u, at)]);
  }
  params.pyramid.depths.at[pyramidIndex(params.pyramid, params.level, gl_GlobalInvocationID.xy)] = farthest;
}
