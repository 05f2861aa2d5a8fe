// Whether a hit counts. Needs `params.world`, `params.viewer` and the constants NEAREST and MATERIALS.
#ifndef KERARE_SERVICES_RAYS_COVERAGE_GLSL
#define KERARE_SERVICES_RAYS_COVERAGE_GLSL

#include "services/rays/hits.glsl"
#include "services/rays/params.h"

// host_coverage.cpp decides the same on the host.
uint stoppedChannels(uint index, uint triangle, vec2 weights, uint seed) {
  uint instance = index & ~TRACED_SHELL;
  if ((!NEAREST || seed == SEED_SOLID_ONLY) &&
      has(params.world.instances.at[instance].deformed, INSTANCE_CASTS_NO_SHADOW))
    return 0u;
  const uint withAlpha =
      MATERIALS & (HAS_SHADERS ? ~0u : MATERIAL_FIRST_TEXTURE << TEXTURE_BASE_COLOR | MATERIAL_EXTRA_TEXTURES);
  TracedPoint point = findPoint(params.world, instance, triangle, weights, 0.0, withAlpha);
  if (has(index, TRACED_SHELL) && dot(point.area, params.viewer - anchoredPosition(params.world, point.hit)) < 0.0)
    return 0u;
  uint flags = point.hit.triangle.flags & MATERIALS;
  uint material = point.hit.triangle.material;
  if (has(flags, MATERIAL_TRANSPARENT) && seed == SEED_SOLID_ONLY) return 0u;

  Surface surface;
  surface.toEye = surface.faceNormal = point.hit.smoothNormal;
  float alpha = applyMaterial(params.world, point.hit, withAlpha, surface);
  if (hasShader(params.world.materials, material, SHADER_COVERAGE))
    applyShader(params.world.materials, point.hit, surface, alpha);
  float opacity = coverageOf(params.world.materials, material, flags, alpha);
  if (params.world.materials.at[material].alphaCutoff < 0.0)
    opacity = seed == SEED_SOLID_ONLY ? step(0.5, alpha) : alpha;
  vec3 stopped = vec3(opacity);
  if (has(flags, MATERIAL_TRANSMISSION) && (!has(seed, SEED_TRUE_GLASS) || (!NEAREST && !has(flags, MATERIAL_VOLUME))))
    stopped *= 1.0 - clearnessOf(params.world, point.hit, surface.baseColor, transmissionAt(params.world, point.hit));
  uvec3 stops = uvec3(lessThan(vec3(toFloat(chanceToPass(seed, instance, triangle))), stopped * 16777216.0));
  return stops.r | stops.g << 1 | stops.b << 2;
}

#endif
