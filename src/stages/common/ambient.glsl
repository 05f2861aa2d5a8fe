// Light from the environment, and what occlusion leaves of it. Needs `params.lighting`.
#ifndef KERARE_AMBIENT_GLSL
#define KERARE_AMBIENT_GLSL

#include "stages/common/area_lights.glsl"
#include "stages/common/environment.glsl"
#include "stages/common/occlusion.glsl"

layout(constant_id = 0) const uint FEATURES = 0;
layout(constant_id = 1) const uint SUNS = 0;

bool uses(uint features) { return has(FEATURES, features); }

// Irradiance over pi.
vec3 ambientDiffuse(vec3 normal) {
  return uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.lighting.environment, normal)
                                 : params.lighting.environment.scale;
}

vec3 ambientBlurred(vec3 direction, float roughness) {
  return uses(LIGHTING_PANORAMA) ? blurredEnvironment(params.lighting.environment, direction, roughness)
                                 : params.lighting.environment.scale;
}

// A rough lobe leans from the mirror direction towards the normal (Lagarde and de Rousiers 2014, "Moving Frostbite to
// Physically Based Rendering").
vec3 ambientSpecular(vec3 normal, vec3 toEye, float roughness) {
  float alpha = roughness * roughness;
  return ambientBlurred(mix(normal, reflect(-toEye, normal), (1.0 - alpha) * (sqrt(1.0 - alpha) + alpha)), roughness);
}

// The share of the environment that an opaque surface sees. Baked and screen-space occlusion find the same blockers,
// so the darker one counts, not their product.
float ambientVisibility(Surface surface) {
  if (!uses(LIGHTING_OCCLUSION)) return surface.occlusion;
  return min(surface.occlusion, upsampleOcclusion(params.lighting.gbuffer, gl_FragCoord.xy, surface.depth));
}

// Blockers of the same colour send some light back (Jimenez et al. 2016, "Practical Realtime Strategies for Accurate
// Indirect Occlusion").
vec3 withBounces(float visibility, vec3 albedo) {
  vec3 a = 2.0404 * albedo - 0.3324;
  vec3 b = 0.6417 - 4.7951 * albedo;
  vec3 c = 2.7552 * albedo + 0.6903;
  return clamp(((visibility * a + b) * visibility + c) * visibility, visibility, 1.0);
}

// A narrow lobe that points away from the surface misses most of the blockers (after Lagarde and de Rousiers).
float specularVisibility(float visibility, float nDotV, float roughness) {
  float open = saturate(square(nDotV + visibility) - 1.0 + visibility);
  return mix(min(open, sqrt(visibility)), visibility, roughness);
}

// A shading normal can send the reflection into the surface itself, from where only further bounces get out
// (Russell 2015, "Horizon Occlusion for Normal Mapped Reflections").
vec3 aboveHorizon(Surface surface, vec3 albedo) {
  float above = square(saturate(1.0 + 1.5 * dot(reflect(-surface.toEye, surface.normal), surface.faceNormal)));
  return mix(albedo * albedo * albedo, vec3(1.0), above);
}

vec3 ambientLight(Surface surface, Lobes lobes, float visibility) {
  vec3 diffuse = lobes.diffuse * withBounces(visibility, surface.baseColor);
  vec3 specular = lobes.specular * withBounces(specularVisibility(visibility, lobes.nDotV, surface.roughness), lobes.f0) * aboveHorizon(surface, surface.baseColor);
  return ambientDiffuse(surface.normal) * diffuse + ambientSpecular(surface.normal, surface.toEye, surface.roughness) * specular;
}

#endif
