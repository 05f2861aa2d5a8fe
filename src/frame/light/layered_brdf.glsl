// The whole of glTF's material: a clear coat over a sheen over a base that may be anisotropic, iridescent and
// translucent. Each layer passes on what it does not reflect. Needs MATERIALS, the flags that any material has, and
// BRDF_TABLE.
#ifndef KERARE_FRAME_LIGHT_LAYERED_BRDF_GLSL
#define KERARE_FRAME_LIGHT_LAYERED_BRDF_GLSL

#include "frame/light/brdf_table.glsl"
#include "frame/surfaces/extras.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/hair_bsdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sheen.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/thin_film.glsl"

struct Shading {
  Hit hit;
  Surface surface;
  Lobes lobes;
  bool twoSided;
  Extras extras;
  Surface coatSurface;
  Lobes coatLobes;
  float sheenAlbedo;
  float underCoat, underSheen;  // the fraction of light that gets past the coat, and past both
  vec3 scatteredThrough;        // the albedo of diffuse transmission
  vec3 seenThrough;             // the fraction of what lies behind that is seen
};

bool present(uint flag) { return has(MATERIALS, flag); }

// How rough a surface looks in transmission: not at all if its index is that of the air.
float transmissionAlpha(Shading shading) {
  return square(shading.surface.roughness) * saturate(2.0 * shading.extras.ior - 2.0);
}

Lobes baseLobes(Surface surface, Extras extras, out float underSpecular) {
  Lobes lobes = lookUpLobes(surface, BRDF_TABLE);
  vec2 split = splitSum(BRDF_TABLE, lobes.nDotV, surface.roughness);
  vec3 dielectric = min(square((extras.ior - 1.0) / (extras.ior + 1.0)) * extras.specularColor, 1.0) * extras.specular;
  vec3 metal = surface.baseColor;
  // Between two equal indices nothing is reflected at any angle.
  float grazing = extras.specular * saturate(50.0 * abs(extras.ior - 1.0));
  if (present(MATERIAL_IRIDESCENCE) && extras.iridescence > 0.0) {
    dielectric =
        mix(dielectric, thinFilmF0(dielectric, lobes.nDotV, extras.filmIor, extras.filmThickness), extras.iridescence);
    metal = mix(metal, thinFilmF0(metal, lobes.nDotV, extras.filmIor, extras.filmThickness), extras.iridescence);
    grazing = mix(grazing, 1.0, extras.iridescence);
  }
  float lost = 1.0 / (split.x + split.y) - 1.0;
  lobes.f0 = mix(dielectric, metal, surface.metallic);
  lobes.f90 = mix(grazing, 1.0, surface.metallic);
  lobes.energyCompensation = 1.0 + lobes.f0 * lost;
  lobes.specular = (lobes.f0 * split.x + lobes.f90 * split.y) * lobes.energyCompensation;
  float coating = maxOf((dielectric * split.x + grazing * split.y) * (1.0 + dielectric * lost));
  underSpecular = (1.0 - surface.metallic) * (1.0 - coating);
  lobes.diffuse = surface.baseColor *
                  ((1.0 - surface.metallic) * shareOfDiffuse(maxOf(dielectric), coating, maxOf(surface.baseColor)) *
                   (1.0 - extras.transmission) * (1.0 - extras.diffuseTransmission));
  return lobes;
}

Shading prepareShading(Hit hit, Surface surface, Extras extras) {
  Shading shading;
  shading.hit = hit;
  shading.surface = shading.coatSurface = surface;
  shading.extras = extras;
  float underSpecular;
  shading.lobes = shading.coatLobes = baseLobes(surface, extras, underSpecular);
  shading.underCoat = 1.0;
  if (present(MATERIAL_CLEARCOAT) && extras.clearcoat > 0.0) {
    shading.coatSurface.normal = extras.clearcoatNormal;
    shading.coatSurface.roughness = extras.clearcoatRoughness;
    shading.coatSurface.baseColor = vec3(0.0);
    shading.coatSurface.metallic = 0.0;
    shading.coatLobes = lookUpLobes(shading.coatSurface, BRDF_TABLE);
    shading.underCoat = 1.0 - extras.clearcoat * shading.coatLobes.specular.x;
  }
  shading.sheenAlbedo = 0.0;
  if (present(MATERIAL_SHEEN))
    shading.sheenAlbedo = brdfTableAt(BRDF_TABLE, shading.lobes.nDotV, extras.sheenRoughness).z;
  shading.underSheen = shading.underCoat * (1.0 - maxOf(extras.sheenColor) * shading.sheenAlbedo);

  // Beer's law.
  vec3 unabsorbed = present(MATERIAL_VOLUME) ? exp(-min(extras.absorption * extras.thickness, 80.0)) : vec3(1.0);
  shading.scatteredThrough = extras.diffuseTransmissionColor * unabsorbed *
                             (underSpecular * (1.0 - extras.transmission) * extras.diffuseTransmission);
  shading.seenThrough = surface.baseColor * unabsorbed * (underSpecular * extras.transmission * shading.underSheen);
  shading.twoSided = extras.diffuseTransmission + extras.transmission > 0.0 || extras.hair;
  return shading;
}

float stretchedAlpha(Shading shading) {
  return mix(sqrt(shading.lobes.alphaSquared), 1.0, square(shading.extras.anisotropy));
}

mat3 anisotropicFrame(Shading shading) {
  vec3 along = shading.extras.anisotropyDirection;
  return mat3(along, cross(shading.surface.normal, along), shading.surface.normal);
}

// Burley 2012, "Physically Based Shading at Disney", with Heitz's masking.
vec3 evaluateAnisotropicBrdf(Shading shading, vec3 toLight, float spread) {
  Surface surface = shading.surface;
  mat3 frame = anisotropicFrame(shading);
  vec3 alphas = vec3(sqrt(vec2(square(stretchedAlpha(shading)), shading.lobes.alphaSquared) + spread), 1.0);
  vec3 view = surface.toEye * frame;
  vec3 light = toLight * frame;
  vec3 halfVector = safeNormalize(view + light);
  float nDotL = max(light.z, 0.0);
  float distribution = 1.0 / (PI * alphas.x * alphas.y * square(dot(halfVector / alphas, halfVector / alphas)) + 1e-20);
  float visibility = 0.5 / (nDotL * length(view * alphas) + shading.lobes.nDotV * length(light * alphas));
  vec3 fresnel = mix(shading.lobes.f0, vec3(shading.lobes.f90), pow5(1.0 - saturate(dot(view, halfVector))));
  return (shading.lobes.diffuse / PI + fresnel * shading.lobes.energyCompensation * (distribution * visibility)) *
         nDotL;
}

// A light behind the surface, seen through it: as its mirror image would be reflected.
vec3 transmitted(Shading shading, vec3 toLight, float spread) {
  Surface surface = shading.surface;
  float behind = -dot(surface.normal, toLight);
  vec3 through = shading.scatteredThrough * (shading.underSheen * behind / PI);
  if (present(MATERIAL_TRANSMISSION) && shading.extras.thickness == 0.0) {
    Lobes clear = Lobes(vec3(0.0), vec3(0.0), vec3(1.0), 1.0, shading.seenThrough,
                        square(max(transmissionAlpha(shading), MIN_ALPHA)), shading.lobes.nDotV);
    through += evaluateBrdf(surface, clear, toLight + 2.0 * behind * surface.normal, spread);
  }
  return through;
}

// A card stands for many layers of hair, which let little straight through and send the rest back as their colour.
vec3 scatteredByCard(Shading shading, vec3 toLight, float spread) {
  Surface surface = shading.surface;
  Fibre fibre = fibreOf(cross(shading.extras.anisotropyDirection, surface.normal), surface.toEye,
                        absorptionOfColor(surface.baseColor), surface.roughness);
  fibre.tt *= 0.1;
  float wrapped = saturate((dot(surface.normal, toLight) + 0.5) / 2.25);
  return hairBsdf(fibre, toLight, spread) + surface.baseColor * (0.8 * wrapped / PI);
}

vec3 layeredResponse(Shading shading, vec3 toLight, float spread) {
  if (present(MATERIAL_ANISOTROPY) && shading.extras.hair) return scatteredByCard(shading, toLight, spread);
  Surface surface = shading.surface;
  Extras extras = shading.extras;
  float nDotL = dot(surface.normal, toLight);
  if (nDotL < 0.0)
    return present(MATERIAL_TRANSMISSION | MATERIAL_DIFFUSE_TRANSMISSION | ANY_LEAVES)
               ? transmitted(shading, toLight, spread)
               : vec3(0.0);
  vec3 sum = present(MATERIAL_ANISOTROPY) && extras.anisotropy > 0.0
                 ? evaluateAnisotropicBrdf(shading, toLight, spread)
                 : evaluateBrdf(surface, shading.lobes, toLight, spread);
  sum *= shading.underSheen;
  if (present(MATERIAL_SHEEN) && maxOf(extras.sheenColor) > 0.0) {
    float nDotH = dot(surface.normal, safeNormalize(toLight + surface.toEye));
    sum +=
        extras.sheenColor * (shading.underCoat * sheenLobe(shading.lobes.nDotV, nDotL, nDotH, extras.sheenRoughness));
  }
  if (present(MATERIAL_CLEARCOAT) && extras.clearcoat > 0.0)
    sum += evaluateBrdf(shading.coatSurface, shading.coatLobes, toLight, spread) * extras.clearcoat;
  return sum;
}

#endif
