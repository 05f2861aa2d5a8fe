#ifndef KERARE_SERVICES_RAYS_HITS_H
#define KERARE_SERVICES_RAYS_HITS_H

#include "services/rays/rays.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

// What it takes to turn a hit into a surface.
struct GpuTracedWorld {
  GpuInstances instances;
  GpuMaterials materials;
  FarPoint anchor;
};

SHARED_END

#endif
