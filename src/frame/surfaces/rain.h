#ifndef KERARE_FRAME_SURFACES_RAIN_H
#define KERARE_FRAME_SURFACES_RAIN_H

#include "frame/light/lights.h"
#include "frame/surfaces/water_boxes.h"

SHARED_BEGIN

// Cells of noise for each unit of the patterns: across a streak, along it, and again across.
const float STREAK_CELLS_ACROSS = 28.0f;
const float STREAK_CELLS_ALONG = 1.3f;

// What a shader is specialized for.
const uint RAIN_FALLS = 1u << 0;
const uint RAIN_ON_GLASS = 1u << 1;  // which keeps it off what is behind
const uint RAIN_RIPPLES = 1u << 2;

// All that rain.glsl needs. Positions are relative to the eye.
struct GpuRain {
  GpuShadowMaps maps;
  GpuWaterBoxes waters;
  GpuSun sun;  // as if it were one, whose shadows are dry
  GpuShadowAtlas atlas;
  ImageId ripples;
  float unit;  // of the patterns, in metres
  float amount, streaks;
  float waterLevel, puddleCellsPerMetre, ripplesPerMetre;
  vec2 puddleOffset, rippleOffset;
  vec3 streakOffset;
  float flow;  // how far the streaks have run, in cells
  uint padding;
};

SHARED_END

#endif
