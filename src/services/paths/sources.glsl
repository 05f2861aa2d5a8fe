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
  float reach;    // of its shadow ray; 0 if it needs none
  vec3 light;     // lux on a surface that faces it, over its chance of being drawn
  float density;  // over directions; ENDLESS for what no ray can hit
};

// The balance heuristic (Veach and Guibas 1995, "Optimally Combining Sampling Techniques for Monte Carlo Rendering").
float balance(float own, float other) { return own / (own + other + 1e-30); }

// The entry within whose share a number falls. `span` is the sums before and after it.
uint findShare(Floats sums, uint count, float number, out vec2 span) {
  uvec2 range = uvec2(0u, count);
  span = vec2(0.0, 1.0);
  while (range.y - range.x > 1u) {
    uint middle = (range.x + range.y) >> 1;
    float sum = sums.at[middle];
    range = sum <= number ? uvec2(middle, range.y) : uvec2(range.x, middle);
    span = sum <= number ? vec2(sum, span.y) : vec2(span.x, sum);
  }
  return range.x;
}

vec3 skyRadiance(vec3 direction) {
  GpuEnvironment environment = params.sources.environment;
  if (!uses(LIGHTING_PANORAMA)) return environment.scale;
  return sampleMap(environment, 0, toOctahedron(unturned(environment, direction).xzy)) * environment.scale;
}

// A cell of the octahedron covers a solid angle that falls with the cube of its distance from the centre.
float densityInSkyCell(float chance, vec3 unturnedDirection) {
  float inverseDistance = dot(abs(unturnedDirection), vec3(1.0));
  return chance * float(SKY_CELLS * SKY_CELLS / 4u) / (square(inverseDistance) * inverseDistance);
}

// An even sky is left to the surface's own sampling.
float skyDensity(vec3 direction) {
  if (!uses(LIGHTING_PANORAMA)) return 0.0;
  direction = unturned(params.sources.environment, direction);
  ivec2 cell = cellContaining(clamp(toOctahedron(direction) * 0.5 + 0.5, 0.0, 0.9999) * float(SKY_CELLS));
  uint index = uint(cell.y) * SKY_CELLS + uint(cell.x);
  return densityInSkyCell(params.sources.skySums.at[index + 1u] - params.sources.skySums.at[index], direction);
}

LightSample sampleSky(vec2 random) {
  vec2 span;
  uint index = findShare(params.sources.skySums, SKY_CELLS * SKY_CELLS, random.x, span);
  vec2 cell = toFloat(uvec2(index % SKY_CELLS, index / SKY_CELLS)) +
              vec2((random.x - span.x) / (span.y - span.x + 1e-30), random.y);
  vec3 direction = fromOctahedron(cell * (2.0 / float(SKY_CELLS)) - 1.0);
  float density = densityInSkyCell(span.y - span.x, direction);
  GpuEnvironment backwards = params.sources.environment;
  backwards.turn.y = -backwards.turn.y;
  direction = unturned(backwards, direction);
  return LightSample(direction, ENDLESS, skyRadiance(direction) / (density + 1e-30), density);
}

float densityOnTriangle(float chance, TracedPoint point, vec3 direction, float distance) {
  return min(chance * 2.0 * square(distance) / (abs(dot(point.area, direction)) + 1e-37), 1e18);
}

float emitterDensity(TracedPoint point, vec3 direction, float distance) {
  if (!uses(LIGHTING_EMITTERS)) return 0.0;
  uint first = params.sources.firstEmitters.at[point.hit.triangle.instance];
  if (first == NO_HIT) return 0.0;
  uint index = first + point.hit.triangle.index;
  return densityOnTriangle(params.sources.emitterSums.at[index + 1u] - params.sources.emitterSums.at[index], point,
                           direction, distance);
}

// Both sides of a triangle give off its light.
LightSample sampleEmitter(vec3 position, vec2 random) {
  GpuTracedWorld world = params.sources.world;
  vec2 span;
  uvec2 emitter = loadUvec2(params.sources.emitters,
                            findShare(params.sources.emitterSums, params.sources.emitterCount, random.x, span));
  float along = sqrt(saturate((random.x - span.x) / (span.y - span.x + 1e-30)));
  const uint used = MATERIALS & (MATERIAL_FIRST_TEXTURE << TEXTURE_EMISSIVE | MATERIAL_EMISSIVE |
                                 (has(MATERIALS, MATERIAL_CUT_OUT | MATERIAL_BLENDED) ? MATERIAL_FIRST_TEXTURE : 0u));
  TracedPoint point = findPoint(world, emitter.x, emitter.y, along * vec2(random.y, 1.0 - random.y), 0.0, used);
  vec3 offset = anchoredPosition(world, point.hit) - position;
  float distance = length(offset);
  vec3 direction = safeNormalize(offset);
  Surface surface;
  surface.toEye = -direction;
  float alpha = applyMaterial(world, point.hit, used, surface);
  vec3 radiance = surface.emission *
                  coverageOf(world.materials, point.hit.triangle.material, point.hit.triangle.flags & MATERIALS, alpha);
  float density = densityOnTriangle(span.y - span.x, point, direction, distance);
  return LightSample(direction, 0.999 * distance - 4e-6 * maxOf(abs(position)), radiance / (density + 1e-30), density);
}

LightSample sampleSun(GpuSun sun, vec3 position, float footprint, vec2 random) {
  vec3 light = sun.illuminance;
  if (uses(LIGHTING_SUN_PROJECTION) && sun.projection != 0u) light *= sunSlide(sun, position, footprint);
  return LightSample(towardsSun(sun, random), sun.cascades > 0u ? ENDLESS : 0.0, light, ENDLESS);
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
  float reach = has(emission.flags, LIGHT_SHADOW) ? distance - params.sources.clearances.at[index] : 0.0;
  return LightSample(direction, reach, light / max(square(distance), square(0.25 * footprint) + 1e-30), ENDLESS);
}

// The `k`th of LIGHT_CANDIDATES, which together stand for all the local lights.
LightSample sampleLocalLights(uint k, vec3 position, float footprint, float choice, vec2 random) {
  uint index = min(k, params.sources.lightCount - 1u);
  float weight = k < params.sources.lightCount ? 1.0 : 0.0;
  if (uses(LIGHTING_CLUSTERED)) {
    GpuLightCells cells = params.sources.cells;
    ivec3 cell = cellContaining(clamp((position - cells.low) / cells.size, vec3(0.0), vec3(cells.counts - 1)));
    uint slot = uint(floorToInt((float(k) + 0.9999 * choice) * float(LIGHTS_IN_A_CELL / LIGHT_CANDIDATES)));
    uvec2 drawn = loadUvec2(
        cells.slots, uint((cell.z * cells.counts.y + cell.y) * cells.counts.x + cell.x) * LIGHTS_IN_A_CELL + slot);
    index = drawn.x;
    weight = uintBitsToFloat(drawn.y) / float(LIGHT_CANDIDATES);
  }
  LightSample drawn = sampleLocalLight(index, position, footprint, random);
  drawn.light *= weight;
  return drawn;
}

#endif
