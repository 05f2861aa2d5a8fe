// glTF's metallic-roughness BRDF, with the energy of multiple scattering kept.
#ifndef KERARE_SHADERLIB_BRDF_GLSL
#define KERARE_SHADERLIB_BRDF_GLSL

#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"

const float DIELECTRIC_F0 = 0.04;

// Below this, the peak of a highlight is lost in rounding.
const float MIN_ALPHA = 0.002;

// Trowbridge and Reitz. The sine of the half vector's angle comes from a cross product, which keeps a sharp peak exact.
float ggxDistribution(float cosSquared, float sinSquared, float alphaSquared) {
  return alphaSquared / (PI * square(sinSquared + alphaSquared * cosSquared));
}

// Heitz 2014, "Understanding the Masking-Shadowing Function": height-correlated, with the BRDF's denominator.
float ggxVisibility(float nDotV, float nDotL, float alphaSquared) {
  float view = nDotL * sqrt(nDotV * nDotV * (1.0 - alphaSquared) + alphaSquared);
  float light = nDotV * sqrt(nDotL * nDotL * (1.0 - alphaSquared) + alphaSquared);
  return 0.5 / max(view + light, 1e-7);
}

// A half vector about +Z, drawn in proportion to the distribution times its cosine.
vec3 sampleGgx(vec2 random, float alphaSquared) {
  float cosSquared = (1.0 - random.x) / (1.0 + (alphaSquared - 1.0) * random.x);
  float angle = 2.0 * PI * random.y;
  return vec3(vec2(cos(angle), sin(angle)) * sqrt(max(1.0 - cosSquared, 0.0)), sqrt(cosSquared));
}

// A half vector about +Z that the view sees (Dupuy and Benyoub 2023, "Sampling Visible GGX Normals with Spherical
// Caps").
vec3 sampleVisibleGgx(vec2 random, vec3 view, vec2 alpha) {
  vec3 stretched = normalize(vec3(view.xy * alpha, view.z));
  float z = (1.0 - random.x) * (1.0 + stretched.z) - stretched.z;
  float angle = 2.0 * PI * random.y;
  vec3 halfVector = vec3(vec2(cos(angle), sin(angle)) * sqrt(saturate(1.0 - z * z)), z) + stretched;
  return safeNormalize(vec3(halfVector.xy * alpha, halfVector.z));
}

// A rough lobe leans from the mirror direction towards the normal (Lagarde and de Rousiers 2014, "Moving Frostbite to
// Physically Based Rendering").
vec3 dominantDirection(vec3 normal, vec3 toEye, float roughness) {
  float alpha = roughness * roughness;
  return mix(normal, reflect(-toEye, normal), (1.0 - alpha) * (rootOfRest(alpha) + alpha));
}

// What stays the same at a point from one light to the next.
struct Lobes {
  vec3 diffuse;   // albedo
  vec3 specular;  // albedo
  vec3 f0;
  float f90;
  vec3 energyCompensation;  // from single to multiple scattering
  float alphaSquared;
  float nDotV;
};

float clampedNDotV(Surface surface) { return clamp(dot(surface.normal, surface.toEye), 1e-3, 1.0); }

// glTF gives the base what the coating passes at the half vector, which over all lights is within 2% of what it passes
// head on. That is cut where a light surface would then reflect more than it gets. `coating` is that layer's albedo.
float shareOfDiffuse(float f0, float coating, float albedo) {
  return min(1.0 - min(f0, coating), (1.0 - coating) / (albedo + 1e-9));
}

// The specular albedo is f0 times `split.x`, plus f90 times `split.y` (Karis 2013, "Real Shading in Unreal Engine 4").
Lobes lobesOf(Surface surface, vec2 split) {
  Lobes lobes;
  lobes.nDotV = clampedNDotV(surface);
  lobes.alphaSquared = square(max(square(surface.roughness), MIN_ALPHA));
  lobes.f0 = mix(vec3(DIELECTRIC_F0), surface.baseColor, surface.metallic);
  lobes.f90 = 1.0;
  // Turquin 2019, "Practical multiple scattering compensation for microfacet models".
  float lost = 1.0 / (split.x + split.y) - 1.0;
  lobes.energyCompensation = 1.0 + lobes.f0 * lost;
  lobes.specular = (lobes.f0 * split.x + split.y) * lobes.energyCompensation;
  float coating = (DIELECTRIC_F0 * split.x + split.y) * (1.0 + DIELECTRIC_F0 * lost);
  lobes.diffuse =
      surface.baseColor * ((1.0 - surface.metallic) * shareOfDiffuse(DIELECTRIC_F0, coating, maxOf(surface.baseColor)));
  return lobes;
}

// The BRDF times the cosine. A source that is not a point blurs the highlight by `spread`, a squared alpha.
// The last argument has factors on alpha squared for two specular lobes, and the second one's fraction.
vec3 evaluateDualLobeBrdf(Surface surface, Lobes lobes, vec3 toLight, float spread, vec3 widthsAndFraction) {
  float nDotL = max(dot(surface.normal, toLight), 0.0);
  vec3 halfVector = safeNormalize(toLight + surface.toEye);
  vec3 tilt = cross(surface.normal, halfVector);
  float sinSquared = min(dot(tilt, tilt), 1.0);
  vec2 widths = lobes.alphaSquared * widthsAndFraction.xy + spread;
  float facing = ggxDistribution(1.0 - sinSquared, sinSquared, widths.x);
  if (widthsAndFraction.z > 0.0)
    facing = mix(facing, ggxDistribution(1.0 - sinSquared, sinSquared, widths.y), widthsAndFraction.z);
  float lobe = facing * ggxVisibility(lobes.nDotV, nDotL, lobes.alphaSquared);
  vec3 fresnel = mix(lobes.f0, vec3(lobes.f90), pow5(1.0 - saturate(dot(surface.toEye, halfVector))));
  return (lobes.diffuse * (1.0 / PI) + fresnel * lobes.energyCompensation * lobe) * nDotL;
}

vec3 evaluateBrdf(Surface surface, Lobes lobes, vec3 toLight, float spread) {
  return evaluateDualLobeBrdf(surface, lobes, toLight, spread, vec3(1.0, 1.0, 0.0));
}

vec3 sampleDiffuse(Surface surface, vec2 random) {
  float angle = 2.0 * PI * random.y;
  return basisAround(surface.normal) * vec3(vec2(cos(angle), sin(angle)) * sqrt(random.x), rootOfRest(random.x));
}

vec3 sampleSpecular(Surface surface, float alphaSquared, vec2 random) {
  mat3 basis = basisAround(surface.normal);
  vec3 view = surface.toEye * basis;
  view.z = max(view.z, 1e-3);
  return reflect(-surface.toEye, basis * sampleVisibleGgx(random, view, vec2(sqrt(alphaSquared))));
}

// The pdfs of those two, over solid angle.
vec2 samplingPdfs(Surface surface, Lobes lobes, vec3 toLight) {
  vec3 tilt = cross(surface.normal, safeNormalize(toLight + surface.toEye));
  float sinSquared = min(dot(tilt, tilt), 1.0);
  float masked = lobes.nDotV + sqrt(square(lobes.nDotV) * (1.0 - lobes.alphaSquared) + lobes.alphaSquared);
  return vec2(max(dot(surface.normal, toLight), 0.0) * (1.0 / PI),
              ggxDistribution(1.0 - sinSquared, sinSquared, lobes.alphaSquared) * 0.5 / masked);
}

#endif
