#version 460
// The picture at half size. A texel is as blurred as its nearest pixel, so nothing sharp can seep into the background.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "stages/camera/defocus/params.h"

layout(constant_id = 0) const bool SMOOTHED = false;
PARAMS(DefocusParams);
layout(location = 0) out uvec4 halved;

void main() {
  vec2 uv = 2.0 * gl_FragCoord.xy * params.motionVectors.view.uvPerPixel;
  vec2 depths = vec2(SKY_DEPTH, 0.0);
  // A smoothed edge colours the pixels beside it too.
  [[unroll]] for (int i = 0; i < (SMOOTHED ? 4 : 1); ++i) {
    vec4 four = gather(
        params.motionVectors.depth,
        uvOf(params.motionVectors, 2.0 * gl_FragCoord.xy + (SMOOTHED ? vec2(i % 2, i / 2) * 2.0 - 1.0 : vec2(0.0))));
    depths = vec2(min(min(depths.x, four.w), minOf(four.xyz)), max(max(depths.y, four.w), maxOf(four.xyz)));
  }
  vec2 cocs = vec2(cocAt(params.lens, depths.x), cocAt(params.lens, depths.y));
  halved = uvec4(packColor(withoutOverflow(bilinear(params.color, uv))), packHalf2x16(cocs), 0u);
}
