// Drawing a point of the light that reaches a position. Needs `params.sources`.
#ifndef KERARE_SERVICES_PATHS_SOURCES_GLSL
#define KERARE_SERVICES_PATHS_SOURCES_GLSL

#include "frame/light/emission.glsl"
#include "frame/light/environment.glsl"
#include "frame/light/features.glsl"
#include "frame/light/light_access.glsl"
#include "services/paths/sources.h"
#include "services/rays/hits.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint MATERIALS = 0;

struct LightSample {
  vec3 direction;
  float tMax;  // of its shadow ray; 0 if it needs none
  vec3 light;  // lux on a surface that faces it, over its chance of being drawn
  float pdf;   // over directions; UNBOUNDED for what no ray can hit
};

// The balance heuristic (Veach and Guibas 1995, "Optimally Combining Sampling Techniques for Monte Carlo Rendering").
float balanceHeuristic(float own, float other) { return own / (own + other + 1e-30); }

// Inverts a CDF by bisection. `span` is its values before and after the entry found.
uint sampleCdf(Floats cdf, uint count, float number, out vec2 span) {
  uvec2 range = uvec2(0u, count);
  span = vec2(0.0, 1.0);
  while (range.y - range.x > 1u) {
    uint middle = (range.x + range.y) >> 1;
    float sum = cdf.at[middle];
    range = sum <= number ? uvec2(middle, range.y) : uvec2(range.x, middle);
    span = sum <= number ? vec2(sum, span.y) : vec2(span.x, sum);
  }
  return range.x;
}

vec3 skyRadiance(vec3 direction) {
  GpuEnvironment environment = params.sources.environment;
  if (!uses(LIGHTING_PANORAMA)) return environment.scale;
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
  ivec2 cell = cellContaining(clamp(toOctahedron(direction) * 0.5 + 0.5, 0.0, 0.9999) * float(SKY_CELLS));
  uint index = uint(cell.y) * SKY_CELLS + uint(cell.x);
  return pdfInSkyCell(params.sources.skyCdf.at[index + 1u] - params.sources.skyCdf.at[index], direction);
}

LightSample sampleSky(vec2 random) {
  vec2 span;
  uint index = sampleCdf(params.sources.skyCdf, SKY_CELLS * SKY_CELLS, random.x, span);
  vec2 cell = toFloat(uvec2(index % SKY_CELLS, index / SKY_CELLS)) +
              vec2((random.x - span.x) / (span.y - span.x + 1e-30), random.y);
  vec3 direction = fromOctahedron(cell * (2.0 / float(SKY_CELLS)) - 1.0);
  float pdf = pdfInSkyCell(span.y - span.x, direction);
  GpuEnvironment backwards = params.sources.environment;
  backwards.rotation.y = -backwards.rotation.y;
  direction = toEnvironmentSpace(backwards, direction);
  return LightSample(direction, UNBOUNDED, skyRadiance(direction) / (pdf + 1e-30), pdf);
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
  vec2 span;
  uvec2 emitter = loadUvec2(params.sources.emitters,
                            sampleCdf(params.sources.emitterCdf, params.sources.emitterCount, random.x, span));
  float along = sqrt(saturate((random.x - span.x) / (span.y - span.x + 1e-30)));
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
  surface.toEye = -direction;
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

LightSample sampleSun(GpuSun sun, vec3 position, float footprint, vec2 random) {
  vec3 light = sun.illuminance;
  if (uses(LIGHTING_SUN_PROJECTION) && sun.projection != 0u) light *= sunCookie(sun, position, footprint);
  return LightSample(towardsSun(sun, random), sun.cascades > 0u ? UNBOUNDED : 0.0, light, UNBOUNDED);
}

// `footprint` also keeps a lamp that nearly touches a wall from becoming a speck of all its light.
LightSample sampleLocalLight(uint index, vec3 position, float footprint, vec2 random) {
  GpuLightList lights = params.sources.lights;
  LightBounds bounds = lightBounds(lights, index);
  LightEmission emission = lightEmission(lights, index);
  uint flags = emission.flags & FEATURES;
  vec3 offset = bounds.position - position;
  vec3 light = emission.intensity * saturate(1.0 - square(dot(offset, offset) * bounds.inverseRangeSquared));
  if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE))
    offset += pointOnLight(lights, index, flags, safeNormalize(offset), random);
  float distance = length(offset);
  vec3 direction = safeNormalize(offset);
  if (has(flags, LIGHT_SPOT | LIGHT_PROFILE | LIGHT_PROJECTION))
    light *= emissionPattern(lights, index, flags, direction, footprint / (distance + 1e-30));
  if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE)) {
    vec2 halfSize = lights.at[index].halfSize;
    light *= halfSize.y * (has(flags, LIGHT_CAPSULE)
                               ? 4.0 * halfSize.x * length(cross(direction, lights.at[index].right)) + PI * halfSize.y
                               : 4.0 * halfSize.x * max(dot(direction, lights.at[index].back), 0.0));
  }
  float tMax = has(emission.flags, LIGHT_SHADOW) ? distance - params.sources.shadowRayBiases.at[index] : 0.0;
  return LightSample(direction, tMax, light / max(square(distance), square(0.25 * footprint) + 1e-30), UNBOUNDED);
}

// The `k`th of LIGHT_CANDIDATES, which together stand for all the local lights.
LightSample sampleLocalLights(uint k, vec3 position, float footprint, float choice, vec2 random) {
  uint index = min(k, params.sources.lightCount - 1u);
  float weight = k < params.sources.lightCount ? 1.0 : 0.0;
  if (uses(LIGHTING_CLUSTERED)) {
    GpuLightCells cells = params.sources.cells;
    ivec3 cell = cellContaining(clamp((position - cells.low) / cells.size, vec3(0.0), vec3(cells.counts - 1)));
    uint slot = uint(floorToInt((float(k) + 0.9999 * choice) * float(LIGHTS_IN_A_CELL / LIGHT_CANDIDATES)));
    uvec2 sampled = loadUvec2(
        cells.slots, uint((cell.z * cells.counts.y + cell.y) * cells.counts.x + cell.x) * LIGHTS_IN_A_CELL + slot);
    index = sampled.x;
    weight = uintBitsToFloat(sampled.y) / float(LIGHT_CANDIDATES);
  }
  LightSample sampled = sampleLocalLight(index, position, footprint, random);
  sampled.light *= weight;
  return sampled;
}

#endif
