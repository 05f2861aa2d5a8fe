#version 460
// The frame's depth as an application's own projection would have stored it.

#include "frame/bindless.glsl"
#include "stages/output/overlay/params.h"

layout(constant_id = 0) const bool HAS_DEPTH = true;
PARAMS(ExportDepthParams);

void main() {
  // What stands for nothing is far enough, and must not overflow.
  const float farthest = 1e18;
  float metres = HAS_DEPTH ? min(nearest(params.depth, gl_FragCoord.xy * params.uvPerPixel).x, farthest) : farthest;
  vec2 clip = params.clipAtEye + params.clipPerMetre * metres;
  gl_FragDepth = clamp(clip.x / clip.y, 0.0, 1.0);
}
