#version 460
// Halves an image with five overlapping boxes from 13 taps, which does not shimmer as things move
// (Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare").

#include "frame/bindless.glsl"
#include "services/downsample/downsample.h"

layout(constant_id = 0) const bool TENT = false;
PARAMS(DownsampleParams);
layout(location = 0) out vec4 downsampled;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerTarget;
  vec2 texel = params.uvPerSource;
  downsampled = vec4(0.0);
  [[unroll]] for (int i = 0; i < 9; ++i) {
    if (TENT) break;
    vec2 offset = vec2(i % 3 - 1, i / 3 - 1);
    downsampled +=
        bilinear(params.source, uv + 2.0 * offset * texel) * ((2.0 - abs(offset.x)) * (2.0 - abs(offset.y)) / 32.0);
  }
  [[unroll]] for (int i = 0; i < 4; ++i)
    downsampled += bilinear(params.source, uv + (vec2(i % 2, i / 2) * 2.0 - 1.0) * (TENT ? 0.75 : 1.0) * texel) /
                   (TENT ? 4.0 : 8.0);
  downsampled = withoutOverflow(downsampled);
}
