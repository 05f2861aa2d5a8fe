// Walking a pixel's transparent triangles from front to back. A layer is an id and a depth, as a visible pixel is.
#ifndef KERARE_FRAME_SURFACES_LAYERS_GLSL
#define KERARE_FRAME_SURFACES_LAYERS_GLSL

#include "frame/surfaces/visibility.h"

const uvec2 NEARER_THAN_ALL = uvec2(0xffffffffu);

bool isNearer(uvec2 a, uvec2 b) { return a.y > b.y || (a.y == b.y && a.x > b.x); }

// The nearest layer behind `last`, with a depth of 0 if there is none.
uvec2 nextLayer(GpuLayerList list, uint first, uvec2 last) {
  uvec2 best = uvec2(0u);
  for (uint link = first; link != 0u; link = list.at[link - 1u].next) {
    uvec2 layer = uvec2(list.at[link - 1u].id, list.at[link - 1u].depth);
    if (isNearer(last, layer) && isNearer(layer, best)) best = layer;
  }
  return best;
}

#endif
