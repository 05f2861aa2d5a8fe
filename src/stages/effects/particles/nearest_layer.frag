#version 460
// The depth that parts the particles behind transparent surfaces from those before them.

#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/layers.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/particles/params.h"

PARAMS(NearestLayerParams);
layout(location = 0) out float depth;

void main() {
  uvec2 layer = nextLayer(params.layers.list, params.layers.heads.at[FRAGMENT_INDEX(params.size)], NEARER_THAN_ALL);
  // Where there is none, all particles count as behind.
  depth = layer.y == 0u ? 0.0 : linearDepth(params.depthFromClip, uintBitsToFloat(layer.y));
}
