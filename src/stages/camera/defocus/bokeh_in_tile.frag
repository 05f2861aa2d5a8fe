#version 460
// Which sizes of bokeh start in each tile.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/defocus/bokeh.glsl"

layout(location = 0) out vec4 tile;

void main() {
  ivec2 first = FRAGMENT_PIXEL * BOKEH_TILE;
  ivec2 levels = ivec2(0);
  vec2 nearest = vec2(0.0, 1e4);
  for (int i = 0; i < BOKEH_TILE * BOKEH_TILE; ++i) {
    ivec2 texel = min(first + ivec2(i % BOKEH_TILE, i / BOKEH_TILE), params.size - 1);
    float coc = unpackHalf2x16(fetchWords(params.halved, texel).z).x;
    int bits = 1 << levelOf(abs(coc) / LEVEL_OVERLAP) | 1 << levelOf(abs(coc) * LEVEL_OVERLAP);
    levels |= ivec2(coc<-MIN_COC, coc> MIN_COC) * bits;
    nearest = min(nearest, vec2(coc, coc > MIN_COC ? coc : 1e4));
  }
  tile = vec4(levels, nearest);
}
