// Shades one point of one triangle with the whole material.
#ifndef KERARE_STAGES_FORWARD_FORWARD_GLSL
#define KERARE_STAGES_FORWARD_FORWARD_GLSL

#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "stages/effects/forward/params.h"

PARAMS(ForwardParams);

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint MATERIALS = 0;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool DECORATED = false;

#include "stages/effects/forward/layered_brdf.glsl"

vec3 respond(Shading shading, vec3 toLight, float spread) {
  return layeredResponse(shading, toLight, spread) *
         (has(MATERIALS, ANY_RELIEF) ? reliefShadow(params.resolve, shading.hit, toLight) : 1.0);
}

// Needs the definitions above.
#include "frame/light/lighting.glsl"
#include "stages/effects/forward/decorated.glsl"

struct Shaded {
  Shading shading;
  vec3 color;  // pre-exposed
  float alpha;
  bool unlit;
};

Shaded shadeTriangle(uvec2 idAndDepth, bool opaque) {
  Shaded shaded;
  Surface surface;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, idAndDepth, MATERIALS, surface);
  uint flags = hit.triangle.flags & MATERIALS;
  shaded.alpha = coverageOf(params.resolve.triangles.materials, hit.triangle.material, flags,
                            applyMaterial(params.resolve, hit, MATERIALS, surface));
  shaded.unlit = isUnlit(hit, MATERIALS);
  Extras extras = readExtras(params.resolve, hit, flags, surface);
  if (DECORATED) takeDecoration(surface, extras);
  shaded.shading = prepareShading(hit, surface, extras);
  shaded.color = unlitColor(surface);
  if (!shaded.unlit && shaded.alpha > 0.0) {
    vec3 radiance = surface.emission * shaded.shading.underCoat + directLight(shaded.shading) +
                    layeredAmbient(shaded.shading, opaque);
    shaded.color = min(radiance * params.lighting.preExposure, params.lighting.brightest);
  }
  return shaded;
}

#endif
