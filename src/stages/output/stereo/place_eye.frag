#version 460

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/stereo/params.h"

PARAMS(PlaceEyeParams);
layout(location = 0) out vec4 color;

void main() {
  color = fetch(params.eye, clamp(FRAGMENT_PIXEL - ivec2(params.left, 0), ivec2(0), sizeOf(params.eye) - 1));
}
