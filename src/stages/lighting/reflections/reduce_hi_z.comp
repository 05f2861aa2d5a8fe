#version 460
// Two levels of the Hi-Z pyramid, which holds what is nearest.

#include "frame/bindless.glsl"
#include "stages/lighting/reflections/params.h"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool FROM_DEPTH = false;
PARAMS(ReduceHiZParams);

void main() {
  ivec2 block = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(4 * block, params.sourceSize))) return;
  float ofBlock = -3e38;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    ivec2 texel = 2 * block + ivec2(i & 1, i >> 1);
    float ofTexel = -3e38;
    [[unroll]] for (int k = 0; k < 4; ++k) {
      ivec2 at = min(2 * texel + ivec2(k & 1, k >> 1), params.sourceSize - 1);
      ofTexel = max(ofTexel, FROM_DEPTH ? reversedDepthOf(fetch(params.depth, at).x, params.perspective != 0u)
                                        : params.pyramid.values.at[hiZIndex(params.pyramid, params.level - 1, at)]);
    }
    if (all(lessThan(2 * texel, params.sourceSize)))
      params.pyramid.values.at[hiZIndex(params.pyramid, params.level, texel)] = ofTexel;
    ofBlock = max(ofBlock, ofTexel);
  }
  params.pyramid.values.at[hiZIndex(params.pyramid, params.level + 1, block)] = ofBlock;
}
