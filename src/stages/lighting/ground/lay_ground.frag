#version 460
// Puts the floor's layer over the background, and under all else.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/ground/params.h"

layout(constant_id = 0) const bool SKY = false;
layout(constant_id = 1) const bool MULTISAMPLED = false;
PARAMS(LayGroundParams);
layout(location = 0) out vec4 color;

float skyAround(vec2 uv, vec2 offset) {
  return float(nearest(params.depth, uv + offset * params.uvPerPixel).x >= SKY_DEPTH);
}

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  vec4 layer = nearest(params.layer, uv);
  color = nearest(params.color, uv);
  if (!SKY) {
    color += layer * saturate(1.0 - color.a);
    return;
  }
  float open = skyAround(uv, vec2(0.0));
  // Such a pixel has the depth of its nearest sample, so at an outline its neighbours tell how much is sky.
  if (MULTISAMPLED && open == 0.0 && layer.a > 0.0) {
    open = min(0.3 * (skyAround(uv, vec2(-1, 0)) + skyAround(uv, vec2(1, 0)) + skyAround(uv, vec2(0, -1)) +
                      skyAround(uv, vec2(0, 1))),
               0.6);
  }
  color.rgb = color.rgb * (1.0 - layer.a * open) + layer.rgb * open;
}
