// Estevez and Kulla 2017, "Production Friendly Microfacet Sheen BRDF".
#ifndef KERARE_SHADERLIB_SHEEN_GLSL
#define KERARE_SHADERLIB_SHEEN_GLSL

#include "shaderlib/math.glsl"

float sheenLogLambda(float cosine, float smoothness) {
  vec4 fit = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), smoothness);
  return fit.x / (1.0 + fit.y * pow(max(cosine, 1e-6), fit.z)) + fit.w * cosine + mix(-4.32054, -4.85967, smoothness);
}

float sheenLambda(float cosine, float alpha) {
  float smoothness = square(1.0 - alpha);
  float mirrored = sheenLogLambda(min(cosine, 1.0 - cosine), smoothness);
  return exp(cosine < 0.5 ? mirrored : 2.0 * sheenLogLambda(0.5, smoothness) - mirrored);
}

// The BRDF times the cosine.
float sheenLobe(float nDotV, float nDotL, float nDotH, float roughness) {
  float alpha = max(roughness * roughness, 0.005);
  float distribution = (2.0 + 1.0 / alpha) * pow(max(1.0 - nDotH * nDotH, 1e-9), 0.5 / alpha) / (2.0 * PI);
  return nDotL > 0.0 ? distribution / (4.0 * nDotV * (1.0 + sheenLambda(nDotV, alpha) + sheenLambda(nDotL, alpha)))
                     : 0.0;
}

#endif
