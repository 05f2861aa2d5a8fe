#version 460
// Focuses on the depth that a third of a patch is nearer than: a mean would fall between a subject and its background.

#include "frame/bindless.glsl"
#include "stages/camera/defocus/params.h"

const uint SIDE = 8;
const uint TAPS = SIDE * SIDE;

layout(local_size_x = TAPS) in;
layout(constant_id = 0) const bool ADAPT = false;
PARAMS(AutofocusParams);

shared float depths[TAPS];

void main() {
  uint own = gl_LocalInvocationIndex;
  vec2 offset = (vec2(own % SIDE, own / SIDE) + 0.5) / float(SIDE) - 0.5;
  float depth = nearest(params.depth, params.center + offset * params.extent).x;
  depths[own] = depth;
  barrier();

  uint rank = 0u;
  uint surfaces = 0u;
  for (uint i = 0u; i < TAPS; ++i) {
    rank += uint(depths[i] < depth || (depths[i] == depth && i < own));
    surfaces += uint(depths[i] < SKY_DEPTH);
  }
  if (rank != surfaces / 3u) return;
  float focus = max(surfaces > 0u ? depth : params.fallback, 1e-15);
  // A focus ring turns evenly in dioptres.
  if (ADAPT) focus = 1.0 / mix(1.0 / params.previous.at[0], 1.0 / focus, params.adaptation);
  params.focus.at[0] = focus;
}
