#version 460
// A workgroup sorts the samples of one cell of the picture by brightness
// (Chen, Paris and Durand 2007, "Real-Time Edge-Aware Image Processing with the Bilateral Grid").

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "stages/camera/local_exposure/params.h"

const uint THREADS = 32;
const uint SIDE = 16;
// Sums of integers do not depend on the order in which threads ran.
const float UNIT = 1024.0;

layout(local_size_x = THREADS) in;
layout(constant_id = 0) const bool METERED = false;
PARAMS(SplatBrightnessParams);

shared uint layers[THREADS];
shared uint weights[THREADS];

void main() {
  uint own = gl_LocalInvocationIndex;
  layers[own] = weights[own] = 0u;
  barrier();
  for (uint i = own; i < SIDE * SIDE; i += THREADS) {
    vec2 inCell = (vec2(i % SIDE, i / SIDE) + 0.5) / float(SIDE);
    vec4 color = withoutOverflow(nearest(params.color, (vec2(gl_WorkGroupID.xy) + inCell) / vec2(params.cells)));
    if (METERED) color.rgb *= abs(params.gain.at[0]);
    color.a = min(color.a, 1.0);
    float layer = gridLayerOf(color);
    atomicAdd(layers[roundToInt(layer)], uint(roundToInt(layer * color.a * UNIT)));
    atomicAdd(weights[roundToInt(layer)], uint(roundToInt(color.a * UNIT)));
  }
  barrier();
  if (own < uint(GRID_STOPS)) {
    uint texel = (own * params.cells.y + gl_WorkGroupID.y) * params.cells.x + gl_WorkGroupID.x;
    storeVec2(params.sums, texel, vec2(layers[own], weights[own]) / UNIT);
  }
}
