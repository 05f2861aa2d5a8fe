#version 460
// Blends encoded colours, as the toolkits that make such triangles expect.

#include "frame/bindless.glsl"
#include "stages/output/overlay/params.h"

layout(constant_id = 0) const bool TEXTURED = false;
PARAMS(OverlayParams);
layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 0) out vec4 color;

void main() {
  color = TEXTURED ? tint * bilinear(params.picture, uv) : tint;
  color.rgb *= color.a;
}
