#version 460
// The noise that is left in each tile, as a display would show it.

#include "shaderlib/list_dispatch.h"
#include "stages/lighting/path_tracing/film.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(FilmParams);

void main() {
  uint tile = LIST_INDEX;
  if (tile >= params.tileCount) return;
  float sum = 0.0;
  for (uint i = 0u; i < FILM_TILE_PIXELS; ++i) {
    Developed pixel = develop(params.film, tile * FILM_TILE_PIXELS + i);
    vec4 glow = sumOf(params.film, tile * FILM_TILE_PIXELS + i, SUM_GLOW) * pixel.share;
    float variance = pixel.variance + max(glow.w - square(luminance(glow.rgb)), 0.0) * pixel.share;
    vec3 span = luminance(pixel.light + glow.rgb) + vec3(-0.5, 0.5, 0.0) * sqrt(variance);
    span = encodeSrgb(saturate(span));
    sum += square(span.y - span.x);
  }
  params.errors.at[tile] = sqrt(sum / float(FILM_TILE_PIXELS));
}
