#version 460
// A line with round ends, which fades where a surface hides it.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/debug_lines/params.h"

PARAMS(DebugLineParams);
layout(location = 0) flat in GpuDebugLine line;
layout(location = 0) out vec4 color;

void main() {
  vec2 run = line.to.xy - line.from.xy;
  float share = saturate(dot(gl_FragCoord.xy - line.from.xy, run) / max(dot(run, run), 1e-12));
  float coverage =
      clamp(0.5 * line.width + 0.5 - distance(gl_FragCoord.xy, line.from.xy + run * share), 0.0, min(line.width, 1.0));
  vec2 weights = vec2(1.0 - share, share) / vec2(line.from.w, line.to.w);
  float depth = dot(weights, vec2(line.from.z, line.to.z)) / (weights.x + weights.y);
  // A line that lies on a surface must win, wherever in its texel the surface was sampled.
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  vec2 reach = (1.0 + 0.5 * line.width) / vec2(sizeOf(params.depth));
  float farthest = 0.0;
  [[unroll]] for (int i = 0; i < 4; ++i)
    farthest = max(farthest, nearest(params.depth, uv + reach * (vec2(i % 2, i / 2) * 2.0 - 1.0)).x);
  color = vec4(line.color, 1.0) * (coverage * (0.999 * depth <= farthest ? 1.0 : line.hiddenOpacity));
}
