#version 460
// One leapfrog step of the damped wave equation (Kass and Miller 1990, "Rapid, Stable Fluid Dynamics for Computer
// Graphics"), for two fields at once. A texel has both their heights, and then those of the step before.

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/ripples/params.h"

layout(constant_id = 0) const bool CALM = false;
PARAMS(StepRipplesParams);
layout(location = 0) out vec4 heights;

const float DAMPING = 0.945;

// A dent with a raised rim, which together displace no water.
float dropAt(ivec2 texel) {
  uvec2 shifted = uvec2(texel + roundToInt(params.firstCell)) % uint(RIPPLE_SIDE);
  uvec2 cell = shifted / uint(RIPPLE_CELL);
  uint hash = hash32(hash32(params.seed) + (cell.x | cell.y << 8));
  if (oneOf(hash) >= params.chance) return 0.0;
  vec3 random = threeOf(hash32(hash));
  vec2 offset = toFloat(shifted % uint(RIPPLE_CELL)) - (0.5 * float(RIPPLE_CELL) - 1.0 + random.xy);
  float squared = dot(offset, offset) / 4.0;
  return (squared - 1.0) * exp(-squared) * mix(1.0, 3.0, random.z);
}

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  heights = vec4(0.0);
  if (!CALM) {
    vec4 here = heightsAt(params.heights, texel);
    vec2 curvature = -4.0 * here.xy;
    [[unroll]] for (int i = 0; i < 4; ++i)
      curvature += heightsAt(params.heights, texel + (i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5))).xy;
    heights = vec4(2.0 * here.xy - here.zw + square(RIPPLE_SPEED) * curvature, here.xy) * DAMPING;
  }
  heights = mix(vec4(0.0), heights, notEqual(params.kept.xyxy, vec4(0.0))) + dropAt(texel) * params.rained.xyxy;
}
