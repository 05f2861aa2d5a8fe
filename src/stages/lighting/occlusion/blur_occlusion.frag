#version 460
// One direction of a blur that keeps to the surface. Its weights sum any pattern that repeats every four texels to its
// mean.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(constant_id = 0) const bool FROM_LAYERS = false;
layout(constant_id = 1) const bool LAST = false;
layout(constant_id = 2) const bool BENT = false;
layout(location = 0) out uvec2 occlusion;

uvec2 wordsAt(ivec2 texel) {
  texel = clamp(texel, ivec2(0), params.halfSize - 1);
  return sourceWords(FROM_LAYERS ? deinterleave(texel) : texel);
}

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  occlusion = wordsAt(texel);
  float depth = depthOfOcclusion(occlusion.x);
  if (depth >= 0.5 * SKY_DEPTH) return;

  const vec4 steps = vec4(-2, -1, 1, 2);
  uvec4 taps;
  mat4x3 bends;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    uvec2 tap = wordsAt(texel + params.direction * int(steps[i]));
    taps[i] = tap.x;
    bends[i] = bendOfOcclusion(tap.y);
  }
  // Depths are compared with the surface's own slope: the gentler of those to the two nearest texels.
  vec4 rises = min(uintBitsToFloat(taps), 1e20) - depth;
  float slope = abs(rises.y) < abs(rises.z) ? -rises.y : rises.z;
  float texelSize = 2.0 * pixelSizeAt(params.view, depth);
  slope = clamp(slope, -32.0 * texelSize, 32.0 * texelSize);
  vec4 weights =
      vec4(0.5, 1, 1, 0.5) * saturate(2.0 - abs(rises - slope * steps) / (3.0 * texelSize + 0.25 * abs(slope)));
  float share = 1.0 / (1.0 + dot(weights, vec4(1.0)));
  float visibility = (visibilityOfOcclusion(occlusion.x) + dot(weights, toFloat(taps & 0xffu)) / 255.0) * share;
  vec3 bend = (bendOfOcclusion(occlusion.y) + bends * weights) * share;
  if (LAST) visibility = mix(1.0, visibility, params.strength);
  occlusion = BENT ? packBentOcclusion(depth, visibility, LAST ? bend * params.strength : bend)
                   : uvec2(packOcclusion(depth, visibility), 0u);
}
