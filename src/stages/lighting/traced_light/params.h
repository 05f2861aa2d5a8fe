#ifndef KERARE_STAGES_TRACED_LIGHT_PARAMS_H
#define KERARE_STAGES_TRACED_LIGHT_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/indirect.h"
#include "frame/noise.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/lod_errors.h"
#include "services/paths/path.h"
#include "services/paths/sources.h"

SHARED_BEGIN

// Each list has a block with an entry for every texel of a band of rows: paths for the diffuse and then for the
// specular lobe, and shadow rays for the sky and then for the emitters, of those that there are.
struct TracedLightParams {
  GpuSources sources;
  GpuRays rays, shadowRays;
  GpuHits hits;
  Words blocked;
  GpuPaths paths;
  GpuColors pending, radiance;
  GpuLodErrors lodErrors;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuGuide guide;
  GpuNoise noise;
  vec3 eye;  // relative to the rays' anchor
  int firstRow, rows;
  uint seed;
  uint padding;
  float preExposure;
  float brightest;  // the most that one sample may add, pre-exposed
  float fraction;   // of this batch's samples in the frame's
  float trust;      // in the filtered environment's reflections
};

SHARED_END

#endif
