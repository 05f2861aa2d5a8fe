#version 460
// The corners of an application's triangles.

#include "stages/output/overlay/params.h"

PARAMS(OverlayParams);
layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;

void main() {
  GpuOverlayVertex vertex = params.vertices.at[params.indices.at[params.firstIndex + gl_VertexIndex]];
  gl_Position = vec4(vertex.position / params.size * 2.0 - 1.0, 0.0, 1.0);
  uv = vertex.uv;
  tint = unpackUnorm4x8(vertex.color);
}
