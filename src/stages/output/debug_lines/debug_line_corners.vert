#version 460
// A rectangle around each line, with room for its soft edge.

#include "stages/output/debug_lines/params.h"

PARAMS(DebugLineParams);
layout(location = 0) flat out GpuDebugLine line;

void main() {
  line = params.lines.at[gl_VertexIndex / 6];
  uint corner = uint[](0u, 1u, 2u, 2u, 1u, 3u)[gl_VertexIndex % 6];
  vec2 run = line.to.xy - line.from.xy;
  vec2 along = (length(run) > 1e-6 ? normalize(run) : vec2(1.0, 0.0)) * (0.5 * line.width + 1.0);
  vec2 pixel = (corner < 2u ? line.from.xy - along : line.to.xy + along) +
               vec2(-along.y, along.x) * (float(corner & 1u) * 2.0 - 1.0);
  gl_Position = vec4(2.0 * pixel * params.uvPerPixel - 1.0, 0.0, 1.0);
}
