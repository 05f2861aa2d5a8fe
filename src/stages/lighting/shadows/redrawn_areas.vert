#version 460
// Two triangles over each area of an atlas that has been redrawn.

#include "shaderlib/lavapipe.glsl"
#include "stages/lighting/shadows/params.h"

PARAMS(DownsampleShadowsParams);

void main() {
  uint area = uint(gl_VertexIndex) / 6u;
  uint corner = uint(gl_VertexIndex) % 3u + uint(gl_VertexIndex) / 3u % 2u;
  uvec2 texel =
      loadUvec2(params.areas, 2u * area) + loadUvec2(params.areas, 2u * area + 1u) * uvec2(corner & 1u, corner >> 1);
  gl_Position = vec4(toFloat(texel) * params.uvPerTarget * 2.0 - 1.0, 0.0, 1.0);
}
