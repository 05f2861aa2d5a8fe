#version 460
// Gives the pixels that hair covers its depth, for particles, focus and TAA; or only those that it fills, for other
// hair.

#include "stages/effects/hair/hair_layers.glsl"

layout(constant_id = 0) const bool FILLED_ONLY = false;
layout(location = 0) out float depth;

void main() {
  uint word = params.cores.at[placeOf(AREA_PIXEL)];
  if ((FILLED_ONLY ? word & 1u : word) == 0u) discard;
  depth = uintBitsToFloat(word);
}
