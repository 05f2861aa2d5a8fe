#ifndef KERARE_STAGES_PATH_TRACING_PARAMS_H
#define KERARE_STAGES_PATH_TRACING_PARAMS_H

#include "frame/camera/view.h"
#include "frame/surfaces/visibility.h"
#include "services/paths/path.h"

SHARED_BEGIN

// Samples are given out to squares of this side.
const uint FILM_TILE_BITS = 3;
const uint FILM_TILE = 1u << FILM_TILE_BITS;
const uint FILM_TILE_PIXELS = FILM_TILE * FILM_TILE;

// What each pixel sums, in rows of four floats. Light is a multiple of white.
const uint SUM_LIGHT_COUNT = 0;
const uint SUM_ALBEDO_UNLIT = 1;
const uint SUM_NORMAL_DEPTH = 2;
const uint SUM_THROUGH = 3;
const uint SUM_SQUARES = 4;  // of luminances: light by light, light by albedo, and albedo by albedo
const uint SUM_GLOW = 5;     // which is left out of the light, so that no denoiser takes it for noise
const uint SUM_ROWS = 6;

struct GpuFilm {
  FloatPairs sums;  // tile by tile
  uint tilesAcross, padding;
};

// Each of these tiles gets some samples. Its paths lie together, sample after sample.
struct GpuBatch {
  WordPairs tiles;  // a column and a row
  uint tileCount, firstSample, samples, padding;
};

struct GpuAperture {
  float radius;  // of a circle with its area, in metres
  float focus;   // the depth that is sharp
  uint blades;   // fewer than 3 for a round one
  float angle;   // of the first blade's middle, in radians
};

struct StartCameraPathsParams {
  GpuPathStarts starts;
  GpuBatch batch;
  GpuView view;
  GpuAperture aperture;
  vec3 eye;  // among the rays
  vec2 range;
  uvec2 origin;  // of the view in the whole picture
  uint seed;
};

struct AddSamplesParams {
  GpuFilm film;
  GpuBatch batch;
  GpuColors radiance;
  GpuPathNoteList notes;
  float perWhite;
  uint padding;
};

struct FilmParams {
  GpuFilm film;
  Floats errors;
  uint tileCount, padding;
};

struct SmoothFilmParams {
  ImageId light, albedo, shape;
  ivec2 last;
  int step;
  float tolerance;
};

struct ShowFilmParams {
  ImageId light, glow, shares;
  vec3 backdrop;
  float scale, brightest;
  ImageId drawn;
  uint untracedCount;
  GpuTriangles triangles;
  WordPairs pixels;
  Words untraced;  // instances that are shown as they were drawn, as lines are
  uvec2 size;
};

SHARED_END

#endif
