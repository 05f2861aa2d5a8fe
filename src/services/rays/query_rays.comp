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

// host_coverage.cpp decides the same on the host.
bool stopsRay(uint index, uint triangle, vec2 weights, uint seed) {
  uint instance = index & ~TRACED_SHELL;
  const uint withAlpha = MATERIALS & (MATERIAL_FIRST_TEXTURE << TEXTURE_BASE_COLOR | MATERIAL_EXTRA_TEXTURES);
  TracedPoint point = findPoint(params.world, instance, triangle, weights, 0.0, withAlpha);
  if (has(index, TRACED_SHELL) && dot(point.area, params.viewer - anchoredPosition(params.world, point.hit)) < 0.0)
    return false;
  uint flags = point.hit.triangle.flags & MATERIALS;
  uint material = point.hit.triangle.material;
  if (has(flags, MATERIAL_TRANSPARENT) && seed == SEED_SOLID_ONLY) return false;

  Surface surface;
  surface.toEye = point.hit.smoothNormal;
  float alpha = applyMaterial(params.world, point.hit, withAlpha, surface);
  float opacity = coverageOf(params.world.materials, material, flags, alpha);
  if (params.world.materials.at[material].alphaCutoff < 0.0)
    opacity = seed == SEED_SOLID_ONLY ? step(0.5, alpha) : alpha;
  if (has(flags, MATERIAL_TRANSMISSION))
    opacity *= 1.0 - clearnessOf(params.world, material, transmissionAt(params.world, point.hit));
  return toFloat(chanceToPass(seed, instance, triangle)) < opacity * 16777216.0;
}

void main() {
  uint index = LIST_INDEX;
  if (index >= params.count) return;
  Ray ray = loadRay(params.rays, index);
  RayHit found = RayHit(NO_HIT, 0u, 0u, 0.0);
  // A ray that is not finite has no defined result.
  if (ray.tMax > 0.0 && dot(abs(ray.origin) + abs(ray.direction), vec3(1.0)) < 1e18) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, accelerationStructureEXT(params.structure),
                          NEAREST ? 0u : gl_RayFlagsTerminateOnFirstHitEXT, 0xffu, ray.origin, 0.0, ray.direction,
                          ray.tMax);
    while (rayQueryProceedEXT(query)) {
      if (stopsRay(rayQueryGetIntersectionInstanceCustomIndexEXT(query, false),
                   rayQueryGetIntersectionPrimitiveIndexEXT(query, false),
                   rayQueryGetIntersectionBarycentricsEXT(query, false), ray.seed)) {
        rayQueryConfirmIntersectionEXT(query);
      }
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
    params.results.at[index] = uint(found.instance != NO_HIT);
  }
}
