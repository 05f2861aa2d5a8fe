#ifndef KERARE_STAGES_WATER_PARAMS_H
#define KERARE_STAGES_WATER_PARAMS_H

#include "frame/air/wind.h"
#include "frame/camera/planar_reflection.h"
#include "frame/light/lighting.h"
#include "frame/surfaces/data_targets.h"
#include "frame/surfaces/wakes.h"

SHARED_BEGIN

// Waves are the sum of three tiles, each smaller than the one before and with its own band of the spectrum.
const int WAVE_CASCADES = 3;
const int WAVE_BITS = 7;
const int WAVE_SIDE = 1 << WAVE_BITS;
const float WAVE_CASCADE_RATIO = 5.27f;
const float WAVES_IN_A_TILE = 8.0f;  // of the strongest, in the largest
const float WAVE_PERIOD = 1024.0f;   // seconds after which all repeats

// Each cascade has two planes, and each texel of those two complex numbers.
POINTER(WavePlanes, vec4)

struct WaveParams {
  WavePlanes source, target;
  vec2 direction;
  float phase;  // the time, as a fraction of the period
  float height, peakLength, choppiness;
  int cascade;
  uint padding;
};

struct GpuWater {
  ImageId displacements[WAVE_CASCADES], slopes[WAVE_CASCADES];
  vec2 uvAtEye[WAVE_CASCADES];
  vec3 tiles;      // metres across
  vec3 low, high;  // of the water at rest, relative to the eye
  float index;     // from 1
  GpuWakes wakes;
  uint padding;
};

struct WaterSurfaceParams {
  mat4 clipFromRelative;
  GpuWater water;
  vec3 forward;
  int columns, rows;
  // An ocean's columns are sectors around the eye, and its rows rings.
  vec2 firstAngleAndStep, firstRadiusAndStep;
};

struct WaterDataParams {
  GpuDataTargets targets;
  WordPairs pixels;
  GpuView view;
  GpuWater water;
  vec4 depthFromClip;
  ImageId surface;
  vec3 color;
  uint id;
  uint padding;
};

struct ShadeWaterParams {
  GpuLighting lighting;
  GpuWind wind;
  GpuWater water;
  ImageId surface, behind;
  vec3 absorption, color;
  float foam, waveHeight;
  float slopeVariance;  // of one cascade
  float footprint;
  float noiseOffset;
  ImageId ripples;
  vec2 ripplesAtEye;
  float ripplesPerMetre;
  GpuPlanarReflection reflection;
};

SHARED_END

#endif
