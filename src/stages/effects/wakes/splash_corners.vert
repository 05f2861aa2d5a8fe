#version 460
// A square around the waves of each splash.

#include "stages/effects/wakes/params.h"

PARAMS(WakeParams);
layout(location = 0) out vec4 offsets;  // from each heap, in its radii
layout(location = 1) flat out vec4 heightsAndSlopes;
layout(location = 2) flat out vec4 agesReachChurn;

void main() {
  GpuSplash splash = params.splashes.at[gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 3 + gl_VertexIndex % 6 / 3;
  vec2 place = splash.heaps[1].center + (2.0 * vec2(corner & 1, corner >> 1) - 1.0) * splash.reach;
  gl_Position = vec4(2.0 * place / params.extent - 1.0, 0.0, 1.0);
  vec2 radii = vec2(splash.heaps[0].radius, splash.heaps[1].radius);
  vec2 heights = vec2(splash.heaps[0].height, splash.heaps[1].height);
  offsets = (place.xyxy - vec4(splash.heaps[0].center, splash.heaps[1].center)) / radii.xxyy;
  heightsAndSlopes = vec4(heights, heights / radii);
  agesReachChurn = vec4(splash.heaps[0].age, splash.heaps[1].age, splash.reach / radii.y, splash.churn);
}
