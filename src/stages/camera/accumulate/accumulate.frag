#version 460
// The running mean of a still's samples.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/accumulate/params.h"

PARAMS(AccumulateParams);
layout(location = 0) out vec4 mean;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  vec4 before = fetch(params.mean, pixel);
  mean = before + (withoutOverflow(fetch(params.color, pixel)) - before) * params.weight;
}
