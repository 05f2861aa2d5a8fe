#version 460
// Two triangles around each quad. Those of a panel in the world fill the pass's area, and each pixel finds its own
// place on the panel: that follows the lens's distortion, and needs no clipping.

#include "shaderlib/math.glsl"
#include "stages/output/ui/params.h"

layout(constant_id = 0) const bool IN_WORLD = false;
PARAMS(UiParams);
layout(location = 0) flat out GpuUiQuad quad;

void main() {
  quad = params.quads.at[params.firstQuad + uint(gl_VertexIndex) / 6u];
  uint corner = uint(gl_VertexIndex) % 6u;
  bvec2 high = bvec2((0x32u >> corner & 1u) != 0u, (0x2cu >> corner & 1u) != 0u);
  vec2 uv = IN_WORLD ? vec2(high) : mix(floor(quad.rect.xy), ceil(quad.rect.zw), high) * params.uvPerPixel;
  gl_Position = vec4(2.0 * saturate(uv) - 1.0, 0.0, 1.0);
}
