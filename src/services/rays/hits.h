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

// Shaders over a list of rays have workgroups of this size. Runs of them are dealt out to the rows of a dispatch.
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

#include "shaderlib/lavapipe.glsl"

#define RAY_GROUP_INDEX BALANCED_WORKGROUP(RAY_RUN)
#define RAY_INDEX (RAY_GROUP_INDEX * RAY_GROUP + gl_LocalInvocationID.x)

#endif
#endif
