// Drawing a point of the light that reaches a position. Needs `params.sources`.
#ifndef KERARE_SERVICES_PATHS_SOURCES_GLSL
#define KERARE_SERVICES_PATHS_SOURCES_GLSL

#include "frame/light/emission.glsl"
#include "frame/light/environment.glsl"
#include "frame/light/features.glsl"
#include "frame/light/light_access.glsl"
#include "services/paths/cdf.glsl"
#include "services/paths/fine_sky.glsl"
#include "services/paths/sources.h"
#include "services/rays/hits.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint MATERIALS = 0;

const bool FINE = (FEATURES & SOURCES_FINE) != 0u;

struct LightSample {
  vec3 direction;
  float tMax;  // of its shadow ray; 0 if it needs none
  vec3 light;  // lux on a surface that faces it, over its chance of being drawn
  float pdf;   // over directions; UNBOUNDED for what no ray can hit
};

const LightSample NO_LIGHT = LightSample(vec3(0.0), 0.0, vec3(0.0), 0.0);

// The balance heuristic (Veach and Guibas 1995, "Optimally Combining Sampling Techniques for Monte Carlo Rendering").
float balanceHeuristic(float own, float other) { return own / (own + other + 1e-30); }

vec3 skyRadiance(vec3 direction) {
  GpuEnvironment environment = params.sources.environment;
  if (!uses(LIGHTING_PANORAMA)) return environment.scale;
  if (FINE) return sharpEnvironment(environment, direction);
  return sampleMap(environment, 0, toOctahedron(toEnvironmentSpace(environment, direction).xzy)) * environment.scale;
}

// A cell of the octahedron covers a solid angle that falls with the cube of its distance from the centre.
float pdfInSkyCell(float chance, vec3 localDirection) {
  float inverseDistance = dot(abs(localDirection), vec3(1.0));
  return chance * float(SKY_CELLS * SKY_CELLS / 4u) / (square(inverseDistance) * inverseDistance);
}

// An even sky is left to the surface's own sampling.
float skyPdf(vec3 direction) {
  if (!uses(LIGHTING_PANORAMA)) return 0.0;
  direction = toEnvironmentSpace(params.sources.environment, direction);
  if (FINE)
    return fineSkyPdf(params.sources.skyCdf, params.sources.skySize, panoramaUv(direction), length(direction.xz));
  ivec2 cell = cellContaining(clamp(toOctahedron(direction) * 0.5 + 0.5, 0.0, 0.9999) * float(SKY_CELLS));
  uint index = uint(cell.y) * SKY_CELLS + uint(cell.x);
  return pdfInSkyCell(params.sources.skyCdf.at[index + 1u] - params.sources.skyCdf.at[index], direction);
}

vec3 fromEnvironmentSpace(vec3 direction) {
  GpuEnvironment backwards = params.sources.environment;
  backwards.rotation.y = -backwards.rotation.y;
  return toEnvironmentSpace(backwards, direction);
}

LightSample samplePanorama(vec2 random) {
  GpuEnvironment environment = params.sources.environment;
  vec2 uv = sampleFineSky(params.sources.skyCdf, params.sources.skySize, random);
  vec3 direction = panoramaDirection(uv);
  float pdf = fineSkyPdf(params.sources.skyCdf, params.sources.skySize, uv, length(direction.xz));
  vec3 radiance = sampleWith(environment.panorama, SAMPLER_PANORAMA, uv, 0.0).rgb * environment.scale;
  return LightSample(fromEnvironmentSpace(direction), UNBOUNDED, pdf > 0.0 ? radiance / pdf : vec3(0.0), pdf);
}

LightSample sampleSky(vec2 random) {
  if (FINE) return samplePanorama(random);
  vec2 span = vec2(0.0, 1.0);
  uint row = sampleCdf(params.sources.skyCdf, 0u, SKY_CELLS, SKY_CELLS, random.x, span);
  float down = shareOfSpan(random.x, span);
  float along = mix(span.x, span.y, random.y);
  uint column = sampleCdf(params.sources.skyCdf, row * SKY_CELLS, 1u, SKY_CELLS, along, span);
  vec2 cell = toFloat(uvec2(column, row)) + vec2(shareOfSpan(along, span), down);
  vec3 direction = fromOctahedron(cell * (2.0 / float(SKY_CELLS)) - 1.0);
  float pdf = pdfInSkyCell(span.y - span.x, direction);
  direction = fromEnvironmentSpace(direction);
  return LightSample(direction, UNBOUNDED, pdf > 0.0 ? skyRadiance(direction) / pdf : vec3(0.0), pdf);
}

float pdfOnTriangle(float chance, TracedPoint point, vec3 direction, float distance) {
  return min(chance * 2.0 * square(distance) / (abs(dot(point.area, direction)) + 1e-37), 1e18);
}

float emitterPdf(TracedPoint point, vec3 direction, float distance) {
  if (!uses(LIGHTING_EMITTERS)) return 0.0;
  uint first = params.sources.firstEmitters.at[point.hit.triangle.instance];
  if (first == NO_HIT) return 0.0;
  uint index = first + point.hit.triangle.index;
  return pdfOnTriangle(params.sources.emitterCdf.at[index + 1u] - params.sources.emitterCdf.at[index], point, direction,
                       distance);
}

// Both sides of a triangle give off its light.
LightSample sampleEmitter(vec3 position, vec2 random) {
  GpuTracedWorld world = params.sources.world;
  vec2 span = vec2(0.0, 1.0);
  uvec2 emitter = loadUvec2(params.sources.emitters,
                            sampleCdf(params.sources.emitterCdf, 0u, 1u, params.sources.emitterCount, random.x, span));
  float along = sqrt(shareOfSpan(random.x, span));
  const uint used =
      MATERIALS &
      (HAS_SHADERS ? ~0u
                   : MATERIAL_FIRST_TEXTURE << TEXTURE_EMISSIVE | MATERIAL_EMISSIVE |
                         (has(MATERIALS, MATERIAL_CUT_OUT | MATERIAL_BLENDED) ? MATERIAL_FIRST_TEXTURE : 0u));
  TracedPoint point = findPoint(world, emitter.x, emitter.y, along * vec2(random.y, 1.0 - random.y), 0.0, used);
  vec3 offset = anchoredPosition(world, point.hit) - position;
  float distance = length(offset);
  vec3 direction = safeNormalize(offset);
  Surface surface;
  surface.toEye = surface.faceNormal = -direction;
  if (HAS_SHADERS) {
    point.hit.side = dot(point.area, direction) > 0.0 ? -1.0 : 1.0;
    surface.faceNormal = faceNormalOf(point) * point.hit.side;
  }
  float alpha = applyMaterial(world, point.hit, used, surface);
  applyShader(world.materials, point.hit, surface, alpha);
  vec3 radiance = surface.emission *
                  coverageOf(world.materials, point.hit.triangle.material, point.hit.triangle.flags & MATERIALS, alpha);
  float pdf = pdfOnTriangle(span.y - span.x, point, direction, distance);
  return LightSample(direction, 0.999 * distance - 4e-6 * maxOf(abs(position)), radiance / (pdf + 1e-30), pdf);
}

#endif
