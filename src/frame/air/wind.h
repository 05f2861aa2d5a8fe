// The scene's wind at any place and time. The mean wind carries a grid of gusts and eddies along unchanged (Taylor
// 1938, "The Spectrum of Turbulence"), and local sources add to that. Nothing is simulated, so the past costs what the
// present does.
//
// To sample it, get a `GpuWind` from `WindStore::about`, and call `sceneWindAt` with a position relative to the anchor.
#ifndef KERARE_FRAME_AIR_WIND_H
#define KERARE_FRAME_AIR_WIND_H

#include "gpu/shared.h"

SHARED_BEGIN

const int WIND_GRID = 32;                  // points along a side; it tiles
const float WIND_REPEATS_AFTER = 1024.0f;  // seconds

// In the order of WindSource::Shape.
const uint WIND_JET = 0, WIND_BLAST = 1, WIND_WHIRL = 2;

struct GpuWindSource {
  vec3 position, direction;
  float perRadius, speed;
  vec2 startAndStop;
  uint shape, padding;
};
POINTER(GpuWindSources, GpuWindSource)

// From metres and seconds to a place in the grid.
struct GpuWindDrift {
  vec3 atAnchor, perSecond;
  float perMetre;
};

struct GpuWind {
  WordPairs grid;  // four halves with a mean square of 1: the velocity of the eddies, and the strength of the gusts
  GpuWindSources sources;
  vec3 mean;
  vec3 sourcesAt;  // what their positions are relative to
  GpuWindDrift gustDrift, eddyDrift;
  float gusts, turbulence;
  float now;  // the scene's time, less a whole number of periods; all times here are on that clock
  uint sourceCount;
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"

vec4 inWindGrid(WordPairs grid, vec3 place) {
  ivec3 cell = floorToInt(place);
  vec3 fraction = fract(place);
  vec4 sum = vec4(0.0);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    ivec3 corner = ivec3(i, i >> 1, i >> 2) & 1;
    ivec3 at = (cell + corner) & (WIND_GRID - 1);
    vec3 weights = abs(1.0 - vec3(corner) - fraction);
    sum += unpackColor(loadUvec2(grid, uint((at.z * WIND_GRID + at.y) * WIND_GRID + at.x))) *
           (weights.x * weights.y * weights.z);
  }
  return sum;
}

vec3 placeInWindGrid(GpuWindDrift drift, vec3 position, float time) {
  return drift.atAnchor + position * drift.perMetre + drift.perSecond * time;
}

// Without the sources.
vec3 weatherAt(GpuWind wind, vec3 position, float time) {
  vec3 velocity = wind.mean;
  if (wind.gusts > 0.0) {
    // A gust fills the air from bottom to top. Its slice of the grid is tilted, so that it repeats less often.
    vec3 place = placeInWindGrid(wind.gustDrift, position, time);
    place.y = 0.375 * place.x + 0.25 * place.z;
    velocity *= max(1.0 + wind.gusts * inWindGrid(wind.grid, place).w, 0.0);
  }
  if (wind.turbulence > 0.0)
    velocity += inWindGrid(wind.grid, placeInWindGrid(wind.eddyDrift, position, time)).xyz * wind.turbulence;
  return velocity;
}

// In m/s.
vec3 sceneWindAt(GpuWind wind, vec3 position, float time) {
  vec3 velocity = weatherAt(wind, position, time);
  for (uint i = 0u; i < wind.sourceCount; ++i) {
    vec3 offset = (position - wind.sourcesAt - wind.sources.at[i].position) * wind.sources.at[i].perRadius;
    float squared = dot(offset, offset);
    if (squared >= 1.0) continue;
    GpuWindSource source = wind.sources.at[i];
    vec3 way = source.shape == WIND_JET     ? source.direction
               : source.shape == WIND_BLAST ? offset
                                            : cross(source.direction, offset);
    vec2 risen = smoothstep(0.0, 0.25, time - source.startAndStop);
    // Within its core, a blast or a whirl is the slower the nearer to the middle.
    velocity += way * (source.speed * square(1.0 - squared) * (risen.x - risen.y) / max(length(way), 0.1));
  }
  return velocity;
}

#endif
#endif
