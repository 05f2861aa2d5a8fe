// How a layered material responds to area lights and to all that surrounds it.
#ifndef KERARE_STAGES_FORWARD_LAYERED_LIGHT_GLSL
#define KERARE_STAGES_FORWARD_LAYERED_LIGHT_GLSL

#define BRDF_TABLE params.lighting.environment.brdfTable
#include "frame/light/ambient.glsl"
#include "frame/light/layered_brdf.glsl"
#include "shaderlib/area_lights.glsl"
#include "shaderlib/sampling.glsl"

vec3 respondToArea(Shading shading, AreaLight light) {
  Extras extras = shading.extras;
  vec3 sum = vec3(0.0);
  // The base with its sheen spread evenly, then the coat, then the far side: in a loop, so that the code is there once.
  [[dont_unroll]] for (int part = 0; part < 3; ++part) {
    Lobes lobes = shading.lobes;
    vec3 normal = shading.surface.normal;
    float weight = shading.underSheen;
    lobes.diffuse += extras.sheenColor * (shading.sheenAlbedo * shading.underCoat / max(weight, 1e-3));
    if (part == 1) {
      lobes = shading.coatLobes;
      normal = shading.coatSurface.normal;
      weight = extras.clearcoat;
    } else if (part == 2) {
      lobes.diffuse = shading.scatteredThrough;
      lobes.specular = vec3(0.0);
      normal = -normal;
      weight *= sign(extras.diffuseTransmission);
    }
    if (weight > 0.0) sum += integrateAreaLight(normal, shading.surface.toEye, lobes, light) * weight;
  }
  return sum;
}

// A stretched lobe is a row of round ones, whose normals lean along the direction of anisotropy.
vec3 anisotropicAmbient(Shading shading) {
  const int taps = 12;
  Surface surface = shading.surface;
  float spread = sqrt(max(square(stretchedAlpha(shading)) - shading.lobes.alphaSquared, 0.0));
  float roughness = sqrt(min(sqrt(shading.lobes.alphaSquared + square(0.1 * spread)), 1.0));
  float noise = fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset);
  vec4 sum = vec4(0.0);
  for (int i = 0; i < taps; ++i) {
    float quantile = (float(i) + mix(0.5, noise, params.noiseFraction)) * (1.98 / float(taps)) - 0.99;
    vec3 normal = normalize(surface.normal + shading.extras.anisotropyDirection *
                                                 (spread * quantile * inversesqrt(1.0 - quantile * quantile)));
    float weight = max(dot(reflect(-surface.toEye, normal), surface.normal), 1e-4);
    sum += vec4(ambientSpecular(normal, surface.toEye, roughness), 1.0) * sqrt(weight);
  }
  return sum.rgb / sum.a;
}

vec3 layeredAmbient(Shading shading, bool opaque) {
  Surface surface = shading.surface;
  Extras extras = shading.extras;
  Surface sharpest = surface;
  if (shading.coatSurface.roughness < surface.roughness) sharpest = shading.coatSurface;
  Ambient ambient = ambientAround(surface, sharpest, opaque);
  float visibility = ambient.visibility;
  vec3 mirrored = present(MATERIAL_ANISOTROPY) && extras.anisotropy > 0.0
                      ? anisotropicAmbient(shading)
                      : ambientSpecular(surface.normal, surface.toEye, surface.roughness);
  vec3 sum = ambientLight(surface, shading.lobes, ambient, mirrored);
  if (present(MATERIAL_DIFFUSE_TRANSMISSION))
    sum += withEnvironment(ambient.diffuse, ambientDiffuse(-surface.normal)) * shading.scatteredThrough *
           surface.occlusion;
  sum *= shading.underSheen;
  if (present(MATERIAL_SHEEN)) {
    // Sheen gathers light from low around the surface, mostly on the eye's side.
    vec3 low = mix(ambientDiffuse(surface.normal),
                   ambientBlurred(surface.toEye - 0.5 * shading.lobes.nDotV * surface.normal, 1.0),
                   0.5 - 0.5 * shading.lobes.nDotV);
    sum += withEnvironment(ambient.diffuse, low) * extras.sheenColor *
           (shading.sheenAlbedo * shading.underCoat * visibility);
  }
  if (present(MATERIAL_CLEARCOAT) && extras.clearcoat > 0.0) {
    Surface coat = shading.coatSurface;
    sum += withEnvironment(nearbySpecular(ambient, coat.roughness),
                           ambientSpecular(coat.normal, coat.toEye, coat.roughness)) *
           shading.coatLobes.specular *
           (extras.clearcoat * specularVisibility(visibility, shading.coatLobes.nDotV, coat.roughness));
  }
  return sum;
}

#endif
