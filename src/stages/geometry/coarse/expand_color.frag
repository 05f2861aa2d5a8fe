#version 460
// Gives each pixel the colour of its sample.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/coarse/params.h"

PARAMS(ExpandParams);
layout(location = 0) out vec4 expanded;

void main() {
  expanded = nearest(params.source, (vec2(packedTexelOf(params.samples, FRAGMENT_PIXEL)) + 0.5) * params.uvPerPixel);
}
