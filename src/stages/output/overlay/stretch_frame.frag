#version 460
// The frame at the window's size.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "stages/output/overlay/params.h"

layout(constant_id = 0) const bool DECODES = false;  // the target encodes sRGB itself
PARAMS(StretchParams);
layout(location = 0) out vec4 color;

void main() {
  color = bilinear(params.picture, gl_FragCoord.xy * params.uvPerPixel);
  if (DECODES) color.rgb = decodeSrgb(color.rgb);
}
