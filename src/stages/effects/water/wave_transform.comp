#version 460
// An inverse fast Fourier transform of each row, or of each column (Cooley and Tukey 1965).

#include "shaderlib/math.glsl"
#include "stages/effects/water/params.h"

layout(local_size_x = WAVE_SIDE / 2) in;
layout(constant_id = 0) const bool COLUMNS = false;
PARAMS(WaveParams);

shared vec4 line[WAVE_SIDE];

uint indexOf(uint along) {
  uvec2 texel = COLUMNS ? uvec2(gl_WorkGroupID.x, along) : uvec2(along, gl_WorkGroupID.x);
  return (gl_WorkGroupID.y * uint(WAVE_SIDE) + texel.y) * uint(WAVE_SIDE) + texel.x;
}

void main() {
  const uint halfSide = uint(WAVE_SIDE / 2);
  uint thread = gl_LocalInvocationIndex;
  uint reversed = bitfieldReverse(2u * thread) >> (32 - WAVE_BITS);
  vec4 even = params.source.at[indexOf(reversed)];
  vec4 odd = params.source.at[indexOf(reversed + halfSide)];
  [[unroll]] for (uint span = 1u; span <= halfSide; span *= 2u) {
    uint first = 2u * thread - thread % span;
    if (span > 1u) {
      barrier();
      even = line[first];
      odd = line[first + span];
      float angle = PI * float(thread % span) / float(span);
      odd = odd * cos(angle) + odd.yxwz * vec4(-1, 1, -1, 1) * sin(angle);
    }
    if (span < halfSide) {
      line[first] = even + odd;
      line[first + span] = even - odd;
    }
  }
  params.target.at[indexOf(thread)] = even + odd;
  params.target.at[indexOf(thread + halfSide)] = even - odd;
}
