// The near field, the far field and the whole picture are pyramids, stacked in one image. A bokeh is gathered from the
// level at which it is a few texels wide, and from every texel within it, so it has no noise and costs the same at any
// size. A texel remembers where within it the light is, so a highlight's bokeh is crisp and moves smoothly.
#ifndef KERARE_STAGES_DEFOCUS_BOKEH_GLSL
#define KERARE_STAGES_DEFOCUS_BOKEH_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "stages/camera/defocus/params.h"

PARAMS(BokehParams);

const float MIN_COC = 0.25;

struct FieldTexel {
  vec4 color;   // premultiplied by its cover
  float cover;  // the fraction of the texel that belongs to the field
  float coc;
  vec2 middle;  // of its light, from its corner, in texels of the finest level
};

uvec4 packFieldTexel(FieldTexel texel) {
  return uvec4(packColor(texel.color), packHalf2x16(vec2(texel.cover, texel.coc)), packHalf2x16(texel.middle));
}

FieldTexel unpackFieldTexel(uvec4 stored) {
  vec2 coverBlur = unpackHalf2x16(stored.z);
  return FieldTexel(unpackColor(stored.xy), coverBlur.x, coverBlur.y, unpackHalf2x16(stored.w));
}

// Level 0 is the halved picture itself. The levels above 1 are in a column to the right of that one.
ivec2 originOf(int field, int level) {
  ivec2 size = params.paddedSize >> 1;
  return ivec2(0, field * size.y) + (level == 1 ? ivec2(0) : ivec2(size.x, size.y - (4 * size.y >> level)));
}

float widestAt(int level) { return params.detail * float(1 << level); }

// A texel of the halved picture, as part of a level of a field. A coarse level leaves out what is too sharp for it,
// which its large texels would smear into a halo.
FieldTexel halvedTexel(int field, int level, ivec2 texel) {
  uvec4 halved = fetchWords(params.halved, texel);
  float coc = unpackHalf2x16(halved.z).x;
  float minimum = level == 0 ? MIN_COC : 0.28 * widestAt(level);
  float cover = field == FIELD_WHOLE ? 1.0 : saturate(2.0 * ((field == FIELD_NEAR ? -coc : coc) - minimum));
  return FieldTexel(unpackColor(halved.xy) * cover, cover, field == FIELD_WHOLE ? min(coc, 0.0) : coc, vec2(0.5));
}

int levelOf(float radius) {
  int level = 0;
  [[unroll]] for (int finer = 0; finer + 1 < BOKEH_LEVELS; ++finer)
    level += int(radius > widestAt(finer));
  return min(level, params.coarsestLevel);
}

// Neighbouring levels overlap by this factor, and fade into each other.
const float LEVEL_OVERLAP = 1.1;

#endif
