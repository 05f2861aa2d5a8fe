// Shades one point of one triangle with the whole material.
#ifndef KERARE_STAGES_FORWARD_FORWARD_GLSL
#define KERARE_STAGES_FORWARD_FORWARD_GLSL

#include "frame/surfaces/shaded_surface.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/valid_reflection.glsl"
#include "stages/effects/forward/params.h"

PARAMS(ForwardParams);

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint MATERIALS = 0;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool DECORATED = false;

#include "stages/effects/forward/layered_light.glsl"

vec3 respond(Shading shading, vec3 toLight, float spread) {
  return layeredResponse(shading, toLight, spread) *
         (has(MATERIALS, ANY_RELIEF) ? reliefShadow(params.resolve, shading.hit, toLight) : 1.0);
}

#ifdef KERARE_SHADERS
// Shade functions are told the lux that arrive, which these hooks of lighting.glsl sum.
vec3 luxFromArea(Shading shading, AreaLight light) {
  shading.lobes.diffuse = vec3(PI);
  shading.lobes.specular = vec3(0.0);
  return integrateAreaLight(shading.surface.normal, shading.surface.toEye, shading.lobes, light);
}
#define SCATTERING false
#define scatter(sum, shading, toLight, lit, unshadowed, thickness) \
  sum += (lit) * max(dot(shading.surface.normal, toLight), 0.0)
#define scatterArea(sum, shading, light, radiance) sum += luxFromArea(shading, light) * (radiance)
#endif

// Needs the definitions above.
#include "frame/light/lighting.glsl"
#include "stages/effects/forward/decorated.glsl"

struct Shaded {
  Shading shading;
  vec3 color;  // pre-exposed
  float alpha;
  bool unlit, traced;
};

// `decorated`: the G-buffer has this triangle in this pixel. `traced`: paths find what solid glass absorbs.
Shaded shadeTriangle(uvec2 idAndDepth, vec2 position, bool opaque, bool decorated, bool traced) {
  Shaded shaded;
  Surface surface;
  Hit hit = findHit(params.resolve, position, idAndDepth, MATERIALS, surface);
  uint flags = hit.triangle.flags & MATERIALS;
  float alpha = applyMaterial(params.resolve, hit, MATERIALS, surface);
  shaded.unlit = isUnlit(hit, MATERIALS);
  if (!has(flags, MATERIAL_TRANSMISSION)) makeReflectionValid(surface);
  Extras extras = readExtras(params.resolve, hit, flags, surface);
  Coat coat = Coat(extras.clearcoat, extras.clearcoatRoughness, extras.sheenColor);
  ShadedPoint point = applyShader(params.resolve.triangles.materials, hit.triangle.instance, hit, surface, alpha, coat);
  extras.clearcoat = coat.amount;
  extras.clearcoatRoughness = coat.roughness;
  extras.sheenColor = coat.sheen;
  shaded.alpha = coverageOf(params.resolve.triangles.materials, hit.triangle.material, flags, alpha);
  if (DECORATED && decorated) takeDecoration(surface, extras);
  shaded.traced = traced && has(flags, MATERIAL_VOLUME) && has(flags, MATERIAL_TRANSMISSION);
  if (shaded.traced) extras.absorption = vec3(0.0);
  shaded.shading = prepareShading(hit, surface, extras);
  shaded.color = unlitColor(surface);
  if (!shaded.unlit && shaded.alpha > 0.0) {
    vec3 lux = vec3(0.0);
    vec3 direct = directLight(shaded.shading, layersOfInstance(hit.triangle.instance), lux);
    vec3 ambient = layeredAmbient(shaded.shading, opaque);
    vec3 radiance =
        shadeBy(point, UserLight(surface.emission * shaded.shading.underCoat + direct + ambient, direct, ambient, lux));
    shaded.color = min(radiance * params.lighting.preExposure, params.lighting.brightest);
  }
  return shaded;
}

#endif
