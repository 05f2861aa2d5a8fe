#ifndef KERARE_SERVICES_PATHS_PARAMS_H
#define KERARE_SERVICES_PATHS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/light/probes.h"
#include "frame/surfaces/gbuffer.h"
#include "services/paths/path.h"
#include "services/paths/sources.h"

SHARED_BEGIN

// What the camera sees, with and without decals and rain.
struct GpuDecoration {
  GpuView view;
  vec3 eye;  // among the rays
  ImageId depth, surface, bareSurface;
};

struct ShadeHitsParams {
  GpuSources sources;
  GpuProbes probes;
  GpuRays rays;
  GpuHits hits;
  GpuPaths paths;
  GpuRays onwards;     // one for each path
  GpuRays shadowRays;  // one block of `count` for the far lights and one for the near, of those that there are
  GpuColors pending;   // what each of those brings if nothing blocks it
  GpuColors radiance;
  uint count;
  uint seed;
  uint first, last;  // 1 or 0: which bounce it is
  float unlit;       // the cd/m² of an unlit white in a mirror; 0 to light such surfaces as any other
  GpuDecoration decoration;
  uint padding;
};

struct ThinPathsParams {
  GpuPaths paths, survivors;
  GpuRays onwards, rays;
  Words blocked;
  GpuColors pending, radiance;
  uint blocks, blockSize;  // paths at the same place in their blocks compete,
  uint fan;                // and so do this many neighbours
  uint shadowBlocks;
  uint seed;
  uint last;
};

struct FillLightCellsParams {
  GpuLightCells cells;
  GpuLightList lights;
  uint lightCount;
  uint seed;
};

SHARED_END

#endif
