#ifndef KERARE_STAGES_TRACED_SHADOWS_PARAMS_H
#define KERARE_STAGES_TRACED_SHADOWS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/lights.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/lod_errors.h"
#include "services/rays/hits.h"

SHARED_BEGIN

// Rays are listed square by square, so that neighbours in the list run side by side.
const int SHADOW_TILE = 8;
const float WIDEST_SHADOW_BLUR = 10.0f;

struct TracedLamp {
  uint sun;  // its index, or NO_HIT for a local light
  uint local;
  float bias;
  float size;  // a sun's tangent, or a local light's radius
};

// The rays of a band of rows: a block for each lamp.
struct ShadowRaysParams {
  GpuLightList lights;
  GpuRays rays;
  GpuHits hits;
  GpuLodErrors lodErrors;
  GpuSun suns[MAX_SUNS];
  TracedLamp lamps[MAX_TRACED_SHADOWS];
  GpuView view;
  GpuGBuffer gbuffer;
  GpuNoise noise;
  vec3 eye;  // relative to the rays' anchor
  uint lampCount;
  int firstRow, rows, tilesInARow;
  uint blockSize;
  uint padding;
};

struct SoftenShadowsParams {
  GpuView view;
  GpuGBuffer gbuffer;
  GpuNoise noise;
  ImageId penumbrae;  // for each lamp: its half width in pixels where a ray was blocked, 0 where not, -1 for no ray
  ImageId widest, lit;
  float blur;  // the fraction of a penumbra that is filtered
};

SHARED_END

#endif
