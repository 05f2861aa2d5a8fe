#version 460
// Two triangles over each listed tile.

#include "services/tiles/tiles.h"

PARAMS(GpuTiles);

void main() {
  uint tile = params.list.at[4 + gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 3 + gl_VertexIndex % 6 / 3;
  gl_Position = vec4(
      vec2(ivec2(tile & 0xffffu, tile >> 16) + ivec2(corner & 1, corner >> 1)) * params.clipPerTile - 1.0, 0.0, 1.0);
}
