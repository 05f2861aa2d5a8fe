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

// Shaders over a list of rays have workgroups of this size. Runs of them are dealt out to the rows of a dispatch:
// lavapipe gives each core a block of rows, and so each gets its share of the dead rays, which lie together.
const uint RAY_GROUP = 64;
const uint RAY_RUN = 8;

SHARED_END

#ifdef __cplusplus

namespace kerare {

inline uvec2 groupsForRays(uint count) {
  const uint runs = divideUp(count, RAY_GROUP * RAY_RUN);
  const uint rows = glm::max(glm::clamp(runs, 1U, 32U), divideUp(runs, 4096U));
  return {divideUp(runs, rows) * RAY_RUN, rows};
}

}  // namespace kerare

#else

#define RAY_GROUP_INDEX \
  ((gl_WorkGroupID.x / RAY_RUN * gl_NumWorkGroups.y + gl_WorkGroupID.y) * RAY_RUN + gl_WorkGroupID.x % RAY_RUN)
#define RAY_INDEX (RAY_GROUP_INDEX * RAY_GROUP + gl_LocalInvocationID.x)

#endif
#endif
