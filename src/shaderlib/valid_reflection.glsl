// A shading normal can send the eye's reflection into the surface itself. It is then turned towards the face's, until
// that reflection just clears it (Keller et al. 2017, "The Iray Light Transport Simulation and Rendering System").
#ifndef KERARE_SHADERLIB_VALID_REFLECTION_GLSL
#define KERARE_SHADERLIB_VALID_REFLECTION_GLSL

#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"

// Both lobes share one normal, so that of a surface which is mostly diffuse is left as it is.
void makeReflectionValid(inout Surface surface) {
  vec3 face = surface.faceNormal;
  float up = dot(face, surface.toEye);
  float least = min(0.9 * up, 0.01);
  float glossiness = saturate(max(surface.metallic, 1.5 - 3.0 * surface.roughness));
  if (glossiness == 0.0 || dot(reflect(-surface.toEye, surface.normal), face) >= least) return;
  vec3 across = safeNormalize(surface.normal - face * dot(surface.normal, face));
  float aside = dot(across, surface.toEye);
  float squared = aside * aside + up * up;
  float rest = sqrt(max(squared - least * least, 0.0));
  // The cosine and the sine of twice the new angle from the face, times `squared`.
  vec2 doubled = vec2(up * least - aside * rest, aside * least + up * rest);
  vec3 valid = safeNormalize(face * (squared + doubled.x) + across * doubled.y);
  surface.normal = safeNormalize(mix(surface.normal, valid, glossiness));
}

#endif
