#version 460
// Puts the pixels that hair covers into the data layers. Many strands share a pixel, so its normal faces the eye.

#include "stages/effects/hair/hair_layers.glsl"

layout(location = 0) out float depth;
layout(location = 1) out uint id;

void main() {
  uint word = params.cores.at[placeOf(AREA_PIXEL)];
  if (word == 0u) discard;
  depth = uintBitsToFloat(word);
  id = params.id;
  storeData(params.targets, FRAGMENT_INDEX(params.view.size), -normalize(rayAt(params.view, gl_FragCoord.xy)),
            params.albedo);
}
