#version 460

#include "frame/bindless.glsl"
#include "services/downsample/depth_ranges.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"

PARAMS(DepthRangesParams);
layout(location = 0) out vec2 range;

void main() {
  vec4 maximum = vec4(0.0);
  vec4 minimum = vec4(3e38);
  [[unroll]] for (int i = 0; i < DEPTH_TILE * DEPTH_TILE / 4; ++i) {
    ivec2 corner = FRAGMENT_PIXEL * DEPTH_TILE + 2 * ivec2(i % (DEPTH_TILE / 2), i / (DEPTH_TILE / 2)) + 1;
    vec4 depths = gather(params.depth, vec2(corner) * params.uvPerPixel);
    maximum = max(maximum, depths);
    minimum = min(minimum, depths);
  }
  range = vec2(max(maxOf(maximum.xyz), maximum.w), min(minOf(minimum.xyz), minimum.w));
}
