#version 460
// Which sizes of bokeh can reach each tile.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/defocus/bokeh.glsl"

layout(location = 0) out vec4 tile;

float reachAt(int level) { return widestAt(level) * LEVEL_OVERLAP * params.iris.reach + float(1 << level); }

void main() {
  ivec2 own = FRAGMENT_PIXEL;
  int range = floorToInt(reachAt(params.coarsestLevel) / float(BOKEH_TILE)) + 1;
  ivec2 first = max(own - range, 0);
  ivec2 last = min(own + range, (params.size - 1) / BOKEH_TILE);
  ivec2 levels = ivec2(0);
  vec2 nearest = vec2(0.0, 1e4);
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      float gap = length(vec2(max(abs(ivec2(x, y) - own) - 1, 0) * BOKEH_TILE));
      int tooFine = 0;
      [[unroll]] for (int level = 0; level < BOKEH_LEVELS; ++level)
        tooFine |= int(reachAt(level) < gap) << level;
      vec4 other = fetch(params.tiles, ivec2(x, y));
      ivec2 reaching = roundToInt(other.xy) & ~tooFine;
      levels |= reaching;
      nearest = mix(nearest, min(nearest, other.zw), notEqual(reaching, ivec2(0)));
    }
  }
  tile = vec4(levels, nearest);
}
