#ifndef KERARE_SERVICES_PATHS_PARAMS_H
#define KERARE_SERVICES_PATHS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/backdrop.h"
#include "frame/light/probes.h"
#include "frame/surfaces/decal_grid.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/rain.h"
#include "services/paths/path.h"
#include "services/paths/sources.h"

SHARED_BEGIN

// What the camera sees: with and without decals and rain, and lit.
struct GpuScreen {
  GpuView view;
  vec3 eye;  // among the rays
  ImageId depth, surface, bareSurface, color;
  float colorUnit;  // the cd/m² of a 1 in that
};

struct ShadeHitsParams {
  GpuSources sources;
  GpuProbes probes;
  GpuDecalGrid decals;
  GpuRain rain;
  GpuParticleVolumes particles;
  GpuRays rays;
  GpuHits hits;
  GpuPaths paths;
  GpuRays onwards;     // one for each path
  GpuRays shadowRays;  // for each path, one to the far lights and one to the near, of those that there are
  GpuColors pending;   // what each of those brings if nothing blocks it
  GpuColors radiance;
  GpuPathCounts counts;  // this and the next two are for exact paths
  WordPairs sequences;   // for each owner: the seed of its sequence of numbers, and its place in that
  GpuPathNoteList notes;
  uint count;
  uint seed;
  uint first, last;  // 1 or 0: which bounce it is
  float unlit;       // the cd/m² of an unlit white in a mirror; 0 to light such surfaces as any other
  float brightest;   // in cd/m², of what one path may bring after it has turned
  float roughening;
  uint layers;  // that the camera sees
  uint sky;     // how it shows the environment
  GpuBackdrop skyLook;
  vec3 backdrop;  // what it shows in place of that, in cd/m²
  GpuScreen screen;
};

struct ThinPathsParams {
  GpuPaths paths, survivors;
  GpuRays onwards, rays;
  Words blocked;
  GpuColors pending, radiance;
  uint blocks, blockSize;  // paths at the same place in their blocks compete,
  uint fan;                // and so do this many neighbours
  uint shadowRays;         // of each path
  uint seed;
  uint last;
};

struct KeepPathsParams {
  GpuPaths paths, survivors;
  GpuRays onwards, rays;
  Words blocked;
  GpuColors pending, radiance;
  GpuPathCounts counts;
  uint shadowRays, padding;
};

struct CountPathsParams {
  GpuPathCounts counts;
  GpuRays rays, shadowRays;
  uint capacity, shadowRaysOfEach;
};

struct FillLightCellsParams {
  GpuLightCells cells;
  GpuLightList lights;
  uint lightCount;
  uint seed;
};

SHARED_END

#endif
