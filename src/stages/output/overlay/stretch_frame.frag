#version 460
// The frame at the window's size.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "stages/output/overlay/params.h"

layout(constant_id = 0) const bool DECODES = false;  // the target encodes sRGB itself
PARAMS(StretchParams);
layout(location = 0) out vec4 color;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  color = bilinear(params.picture, vec2(clamp(uv.x + params.left, params.columns.x, params.columns.y), uv.y));
  if (DECODES) color.rgb = decodeSrgb(color.rgb);
}
