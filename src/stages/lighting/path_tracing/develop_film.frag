#version 460
// The means of each pixel's samples.

#include "shaderlib/texels.glsl"
#include "stages/lighting/path_tracing/film.glsl"

layout(constant_id = 0) const bool OVER_ALBEDO = false;
PARAMS(FilmParams);
layout(location = 0) out vec4 light;  // and its variance
layout(location = 1) out vec4 albedo;
layout(location = 2) out vec4 shape;   // a normal and a depth
layout(location = 3) out vec2 shares;  // that is covered, and that is unlit
layout(location = 4) out vec4 glow;

// A highlight far above white is as noisy as it is bright, and must not be spread for that.
const float GREATEST_VARIANCE = 0.2;

void main() {
  uvec2 pixel = uvec2(FRAGMENT_PIXEL);
  uvec2 within = pixel & FILM_TILE - 1u;
  uint place = placeOnFilm(params.film, pixel >> FILM_TILE_BITS, within.y * FILM_TILE + within.x);
  Developed developed = develop(params.film, place);
  light = vec4(developed.light, min(developed.variance, GREATEST_VARIANCE));
  albedo = vec4(min(developed.albedo, 1.0), 1.0);
  if (OVER_ALBEDO) light /= vec4(albedo.rgb + LEAST_ALBEDO, square(luminance(albedo.rgb) + LEAST_ALBEDO));
  glow = sumOf(params.film, place, SUM_GLOW) * developed.share;
  shape = sumOf(params.film, place, SUM_NORMAL_DEPTH) * developed.share;
  shares = saturate(vec2(1.0 - minOf(sumOf(params.film, place, SUM_THROUGH).rgb) * developed.share,
                         sumOf(params.film, place, SUM_ALBEDO_UNLIT).w * developed.share));
}
