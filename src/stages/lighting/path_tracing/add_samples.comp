#version 460
// Adds a batch's samples to the sums of their pixels.

#include "services/paths/camera_paths.glsl"
#include "shaderlib/list_dispatch.h"
#include "stages/lighting/path_tracing/film.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(AddSamplesParams);

void main() {
  uint listed = LIST_INDEX >> 2u * FILM_TILE_BITS;
  uint within = LIST_INDEX & FILM_TILE_PIXELS - 1u;
  if (listed >= params.batch.tileCount) return;
  vec4 sums[SUM_ROWS];
  [[unroll]] for (uint row = 0u; row < SUM_ROWS; ++row)
    sums[row] = vec4(0.0);
  for (uint i = 0u; i < params.batch.samples; ++i) {
    uint owner = (listed * params.batch.samples + i) * FILM_TILE_PIXELS + within;
    vec3 light = min(finiteOrBlack(loadColor(params.radiance, owner) * params.perWhite), 1e15);
    PathNotes notes = loadNotes(params.notes, owner);
    light = max(light - notes.glow, 0.0);
    vec2 luminances = vec2(luminance(light), luminance(notes.albedo) + LEAST_ALBEDO);
    sums[SUM_LIGHT_COUNT] += vec4(light, 1.0);
    sums[SUM_ALBEDO_UNLIT] += vec4(notes.albedo, notes.unlit);
    sums[SUM_NORMAL_DEPTH] += vec4(notes.normal, notes.depth);
    sums[SUM_THROUGH].rgb += notes.through;
    sums[SUM_GLOW] += vec4(notes.glow, square(luminance(notes.glow)));
    sums[SUM_SQUARES].xyz += luminances.xxy * luminances.xyy;
  }
  uint place = placeOnFilm(params.film, loadUvec2(params.batch.tiles, listed), within);
  [[unroll]] for (uint row = 0u; row < SUM_ROWS; ++row) {
    if (params.batch.firstSample > 0u) sums[row] += sumOf(params.film, place, row);
    storeVec2(params.film.sums, 2u * (place * SUM_ROWS + row), sums[row].xy);
    storeVec2(params.film.sums, 2u * (place * SUM_ROWS + row) + 1u, sums[row].zw);
  }
}
