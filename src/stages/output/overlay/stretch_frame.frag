#version 460
// The frame at the window's size.

#include "frame/bindless.glsl"
#include "stages/output/overlay/params.h"

PARAMS(StretchParams);
layout(location = 0) out vec4 color;

void main() { color = bilinear(params.picture, gl_FragCoord.xy * params.uvPerPixel); }
