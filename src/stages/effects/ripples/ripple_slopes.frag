#version 460
// The slope of the sum of the two fields, between two steps.

#include "shaderlib/texels.glsl"
#include "stages/effects/ripples/params.h"

PARAMS(RippleSlopesParams);
layout(location = 0) out vec2 slope;

float across(ivec2 way) {
  vec4 rise = heightsAt(params.heights, FRAGMENT_PIXEL + way) - heightsAt(params.heights, FRAGMENT_PIXEL - way);
  return 0.5 * mix(rise.z + rise.w, rise.x + rise.y, params.fraction);
}

void main() { slope = vec2(across(ivec2(1, 0)), across(ivec2(0, 1))); }
