// The sums that each pixel keeps.
#ifndef KERARE_STAGES_PATH_TRACING_FILM_GLSL
#define KERARE_STAGES_PATH_TRACING_FILM_GLSL

#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/path_tracing/params.h"

// Added to an albedo before light is divided by it.
const float LEAST_ALBEDO = 0.03;

uint placeOnFilm(GpuFilm film, uvec2 tile, uint within) {
  return (tile.y * film.tilesAcross + tile.x) * FILM_TILE_PIXELS + within;
}

vec4 sumOf(GpuFilm film, uint place, uint row) { return loadVec4(film.sums, place * SUM_ROWS + row); }

struct Developed {
  vec3 light, albedo;
  float share;     // of one sample
  float variance;  // of the light's mean luminance, without what a texture explains
};

Developed develop(GpuFilm film, uint place) {
  vec4 lightCount = sumOf(film, place, SUM_LIGHT_COUNT);
  float share = 1.0 / max(lightCount.w, 1.0);
  vec3 light = lightCount.rgb * share;
  vec3 albedo = sumOf(film, place, SUM_ALBEDO_UNLIT).rgb * share;
  float ratio = luminance(light) / (luminance(albedo) + LEAST_ALBEDO);
  float residue = dot(sumOf(film, place, SUM_SQUARES).xyz, vec3(1.0, -2.0 * ratio, ratio * ratio));
  // One sample says nothing of its noise, which is then taken to be as large as it is itself.
  float variance = lightCount.w > 1.0 ? max(residue, 0.0) * share / (lightCount.w - 1.0) : square(luminance(light));
  return Developed(light, albedo, share, variance);
}

#endif
