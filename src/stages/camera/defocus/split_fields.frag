#version 460
// Fills the coarser levels of the three fields, where any bokeh reaches.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/texels.glsl"
#include "stages/camera/defocus/bokeh.glsl"

layout(location = 0) out uvec4 stored;

void main() {
  ivec2 at = FRAGMENT_PIXEL;
  int field = int(at.y >= originOf(1, 1).y) + int(at.y >= originOf(2, 1).y);
  int level = 1;
  [[unroll]] for (int coarser = 2; coarser <= BOKEH_LEVELS; ++coarser)
    level += int(all(greaterThanEqual(at, originOf(field, coarser))));
  ivec2 first = (at - originOf(field, level)) << level;
  stored = uvec4(0u);
  if (level > params.coarsestLevel || any(greaterThanEqual(first, params.size))) return;
  vec4 tile = fetch(params.tiles, first / BOKEH_TILE);
  if ((field == FIELD_FAR ? tile.y : tile.x) == 0.0 && 1 << level <= BOKEH_TILE) return;

  FieldTexel sum = FieldTexel(vec4(0.0), 0.0, 0.0, vec2(0.0));
  float light = 1e-20;
  int count = 1 << 2 * level;
  for (int i = 0; i < count; ++i) {
    ivec2 offset = ivec2(i & ((1 << level) - 1), i >> level);
    FieldTexel one = halvedTexel(field, level, min(first + offset, params.size - 1));
    float weight = luminance(one.color.rgb) + 1e-3 * one.cover;
    sum = FieldTexel(sum.color + one.color, sum.cover + one.cover, sum.coc + one.coc * weight,
                     sum.middle + vec2(offset) * weight);
    light += weight;
  }
  stored = packFieldTexel(
      FieldTexel(sum.color / float(count), sum.cover / float(count), sum.coc / light, sum.middle / light + 0.5));
}
