#version 460
// How much the first, rough estimate varies around each block of 4x4 texels.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(location = 0) out float importance;

void main() {
  vec2 range = vec2(1.0, 0.0);
  for (int i = 0; i < 36; ++i) {
    ivec2 texel = clamp(4 * FRAGMENT_PIXEL + ivec2(i % 6, i / 6) - 1, ivec2(0), params.halfSize - 1);
    float visibility = visibilityOfOcclusion(sourceWord(texel));
    range = vec2(min(range.x, visibility), max(range.y, visibility));
  }
  importance = saturate(2.0 * (range.y - range.x));
}
