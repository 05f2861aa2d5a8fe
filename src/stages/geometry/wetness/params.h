#ifndef KERARE_STAGES_WETNESS_PARAMS_H
#define KERARE_STAGES_WETNESS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/lights.h"
#include "frame/surfaces/gbuffer.h"

SHARED_BEGIN

// Cells of noise for each unit of the patterns: across a streak, along it, and again across.
const float STREAK_CELLS_ACROSS = 28.0f;
const float STREAK_CELLS_ALONG = 1.3f;

struct WetParams {
  GpuShadowMaps maps;
  GpuSun rain;  // as if it were a sun, whose shadows are dry
  GpuShadowAtlas atlas;
  GpuView view;
  GpuGBuffer gbuffer;
  ImageId ripples;
  float unit;  // of the patterns, in metres
  float amount, streaks;
  float waterLevel, puddleCellsPerMetre, ripplesPerMetre;
  vec2 puddleOffset, rippleOffset;
  vec3 streakOffset;
  float flow;  // how far the streaks have run, in cells
  float noiseOffset, noiseFraction;
  uint padding;
};

SHARED_END

#endif
