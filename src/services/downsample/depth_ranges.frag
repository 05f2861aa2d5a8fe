#version 460

#include "frame/bindless.glsl"
#include "services/downsample/depth_ranges.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"

PARAMS(DepthRangesParams);
layout(location = 0) out vec2 range;

void main() {
  vec4 most = vec4(0.0);
  vec4 least = vec4(3e38);
  [[unroll]] for (int i = 0; i < DEPTH_TILE * DEPTH_TILE / 4; ++i) {
    ivec2 corner = FRAGMENT_PIXEL * DEPTH_TILE + 2 * ivec2(i % (DEPTH_TILE / 2), i / (DEPTH_TILE / 2)) + 1;
    vec4 depths = gather(params.depth, vec2(corner) * params.uvPerPixel);
    most = max(most, depths);
    least = min(least, depths);
  }
  range = vec2(max(maxOf(most.xyz), most.w), min(minOf(least.xyz), least.w));
}
