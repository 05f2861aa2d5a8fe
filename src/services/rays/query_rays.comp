#version 460
// Rays on the device, with ray queries.

#extension GL_EXT_ray_query : require

#include "services/rays/hits.glsl"
#include "services/rays/params.h"
#include "services/rays/ray_access.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"

layout(local_size_x = LIST_GROUP) in;
layout(constant_id = 0) const bool NEAREST = true;
layout(constant_id = 1) const uint MATERIALS = 0;
PARAMS(QueryRaysParams);

#include "services/rays/coverage.glsl"

// See Instance::rayClearance.
bool isTooNear(uint instance, float distance, uint seed) {
  if (!has(MATERIALS, MATERIAL_CUT_OUT) || (NEAREST && has(seed, SEED_TRUE_GLASS))) return false;
  uint steps = params.world.instances.at[instance].deformed >> INSTANCE_CLEARANCE_SHIFT & CLEARANCE_MASK;
  return distance < toFloat(steps) * CLEARANCE_STEP;
}

void main() {
  uint index = LIST_INDEX;
  if (index >= params.count || (params.counted != 0u && index >= raysInUse(params.rays, params.count))) return;
  Ray ray = loadRay(params.rays, index);
  RayHit found = RayHit(NO_HIT, 0u, 0u, 0.0);
  uint blocked = 0u;
  // A ray that is not finite has no defined result.
  if (ray.tMax > 0.0 && dot(abs(ray.origin) + abs(ray.direction), vec3(1.0)) < 1e18) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, accelerationStructureEXT(params.structure),
                          NEAREST ? 0u : gl_RayFlagsTerminateOnFirstHitEXT, 0xffu, ray.origin, 0.0, ray.direction,
                          ray.tMax);
    while (rayQueryProceedEXT(query)) {
      uint candidate = rayQueryGetIntersectionInstanceCustomIndexEXT(query, false);
      if (isTooNear(candidate & ~TRACED_SHELL, rayQueryGetIntersectionTEXT(query, false), ray.seed)) continue;
      blocked |= stoppedChannels(candidate, rayQueryGetIntersectionPrimitiveIndexEXT(query, false),
                                 rayQueryGetIntersectionBarycentricsEXT(query, false), ray.seed);
      if (NEAREST ? blocked != 0u : blocked == ALL_CHANNELS) rayQueryConfirmIntersectionEXT(query);
      if (NEAREST) blocked = 0u;
    }
    if (rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT) {
      found = RayHit(rayQueryGetIntersectionInstanceCustomIndexEXT(query, true) & ~TRACED_SHELL,
                     rayQueryGetIntersectionPrimitiveIndexEXT(query, true),
                     packUnorm2x16(rayQueryGetIntersectionBarycentricsEXT(query, true)),
                     rayQueryGetIntersectionTEXT(query, true));
    }
  }
  if (NEAREST) {
    storeHit(GpuHits(params.results), index, found);
  } else {
    params.results.at[index] = found.instance != NO_HIT ? ALL_CHANNELS : blocked;
  }
}
