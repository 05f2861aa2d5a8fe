// How a surface is kept in four words. One wide target is read with one fetch, where four narrow ones take four.
//   x  base colour, square-rooted (8, 8, 8), and metallic up to 240 or else 240 plus a scattering profile (8)
//   y  normal (12, 12), roughness (8)
//   z  face normal (8, 8), baked occlusion (8), geometric error (4), triangle width (2), and the two flags below
//   w  emission (9, 9, 9, and 5 of shared exponent); for a leaf its translucency (8), which as emission is next to none
#ifndef KERARE_FRAME_SURFACES_GBUFFER_GLSL
#define KERARE_FRAME_SURFACES_GBUFFER_GLSL

#include "frame/camera/view.h"
#include "frame/surfaces/gbuffer.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"

const uint GBUFFER_FORWARD = 1u << 30;  // its material has more than is stored here
const uint GBUFFER_UNLIT = 1u << 31;    // its last word is its colour, square-rooted (10, 10, 10)

uint packUnlit(vec3 color) {
  uvec3 steps = uvec3(roundToInt(sqrt(color) * 1023.0));
  return steps.r | steps.g << 10 | steps.b << 20;
}

vec3 unpackUnlit(uint word) {
  vec3 root = toFloat(uvec3(word, word >> 10, word >> 20) & 1023u) / 1023.0;
  return root * root;
}

// The first two words.
uvec2 packMaterial(Surface surface) {
  vec3 color = sqrt(surface.baseColor);
  return uvec2(packByte(color.r) | packByte(color.g) << 8 | packByte(color.b) << 16 |
                   (surface.profile != 0u ? 240u + surface.profile : uint(roundToInt(surface.metallic * 240.0))) << 24,
               packDirection(surface.normal, 12u) | packByte(surface.roughness) << 24);
}

uvec4 packSurface(Surface surface, float emissionScale, GpuView view) {
  vec2 inPixels = vec2(surface.geometricError, surface.triangleWidth) * (1.0 / pixelSizeAt(view, surface.depth));
  uint geometricError = uint(roundToInt(min(ceil(sqrt(inPixels.x) * 4.0), 15.0)));
  uint triangleWidth = uint(inPixels.y > 4.0) + uint(inPixels.y > 16.0) + uint(inPixels.y > 64.0);
  return uvec4(packMaterial(surface),
               packDirection(surface.faceNormal, 8u) | packByte(surface.occlusion) << 16 | geometricError << 24 |
                   triangleWidth << 28,
               packSharedExponent(surface.emission * emissionScale));
}

vec3 baseColorOf(uvec4 stored) {
  vec3 root = vec3(unpackByte(stored.x, 0u), unpackByte(stored.x, 1u), unpackByte(stored.x, 2u));
  return root * root;
}

vec3 faceNormalOf(uvec4 stored) { return unpackDirection(stored.z, 8u); }

Surface unpackSurface(uvec4 stored, float emissionUnit, GpuView view, vec2 pixel, float depth) {
  Surface surface;
  surface.position = positionAt(view, pixel, depth);
  surface.depth = depth;
  surface.toEye = -safeNormalize(rayAt(view, pixel));
  surface.normal = unpackDirection(stored.y, 12u);
  surface.faceNormal = faceNormalOf(stored);
  surface.geometricError = square(toFloat(stored.z >> 24 & 15u) / 4.0) * pixelSizeAt(view, depth);
  surface.triangleWidth = float((1 << (stored.z >> 27 & 6u)) & ~1) * pixelSizeAt(view, depth);
  surface.baseColor = baseColorOf(stored);
  surface.profile = max(stored.x >> 24, 240u) - 240u;
  surface.metallic = surface.profile != 0u ? 0.0 : toFloat(stored.x >> 24) / 240.0;
  surface.roughness = unpackByte(stored.y, 3u);
  surface.occlusion = unpackByte(stored.z, 2u);
  surface.emission = unpackSharedExponent(stored.w) * emissionUnit;
  return surface;
}

#endif
