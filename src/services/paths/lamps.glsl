// Points of suns and lamps. No ray can hit those, so where a surface draws a direction, that is tested against each
// light that it samples. Needs the constant EXACT.
#ifndef KERARE_SERVICES_PATHS_LAMPS_GLSL
#define KERARE_SERVICES_PATHS_LAMPS_GLSL

#include "services/paths/sources.glsl"

// Which point of a light is wanted: a random one, or with a direction the one that lies there, if any does.
struct Aim {
  vec2 random;
  bool directed;
  vec3 direction;
};

struct LampSample {
  LightSample sampled;
  float solidAngle;  // that the light would fill if all of it were as this point is
};

LampSample sampleSun(GpuSun sun, vec3 position, float footprint, Aim aim) {
  vec3 light = sun.illuminance;
  if (uses(LIGHTING_SUN_PROJECTION) && sun.projection != 0u) light *= sunCookie(sun, position, footprint);
  if (aim.directed && length(cross(aim.direction, sun.back)) >= sun.tanRadius * dot(aim.direction, sun.back))
    light = vec3(0.0);
  vec3 direction = aim.directed ? aim.direction : towardsSun(sun, aim.random);
  return LampSample(LightSample(direction, sun.cascades > 0u ? UNBOUNDED : 0.0, light, UNBOUNDED),
                    PI * square(sun.tanRadius));
}

// Where a direction meets the flat figure that `pointOnLight` draws from, as an offset like the one to its centre.
bool meetsLight(GpuLightList lights, uint index, uint flags, vec3 direction, inout vec3 offset) {
  bool round = !has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE);
  vec3 right = lights.at[index].right;
  vec3 up = has(flags, LIGHT_CAPSULE) ? safeNormalize(cross(offset, right)) : cross(lights.at[index].back, right);
  vec3 normal = round ? offset : cross(right, up);
  float slope = dot(direction, normal);
  float distance = dot(offset, normal) / (abs(slope) > 1e-20 ? slope : 1e-20);
  vec3 aside = direction * distance - offset;
  offset += aside;
  return distance > 0.0 && (round ? length(aside) < lights.at[index].radius
                                  : all(lessThan(abs(aside * mat2x3(right, up)), lights.at[index].halfSize)));
}

// `footprint` also keeps a lamp that nearly touches a wall from becoming a speck of all its light.
LampSample sampleLocalLight(uint index, vec3 position, float footprint, Aim aim) {
  GpuLightList lights = params.sources.lights;
  LightBounds bounds = lightBounds(lights, index);
  LightEmission emission = lightEmission(lights, index);
  uint flags = emission.flags & FEATURES;
  vec3 offset = bounds.position - position;
  vec3 light = emission.intensity * saturate(1.0 - square(dot(offset, offset) * bounds.inverseRangeSquared));
  float radius = EXACT ? lights.at[index].radius : 0.0;
  if (aim.directed) {
    if (!meetsLight(lights, index, flags, aim.direction, offset)) return LampSample(NO_LIGHT, 0.0);
  } else if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE) || radius > 0.0) {
    offset += pointOnLight(lights, index, flags, safeNormalize(offset), aim.random);
  }
  float distance = length(offset);
  vec3 direction = safeNormalize(offset);
  if (has(flags, LIGHT_SPOT | LIGHT_PROFILE | LIGHT_PROJECTION))
    light *= emissionPattern(lights, index, flags, direction, footprint / (distance + 1e-30));
  float area = PI * square(radius);
  if (has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE)) {
    vec2 halfSize = lights.at[index].halfSize;
    area = 4.0 * halfSize.x * halfSize.y *
           (has(flags, LIGHT_CAPSULE) ? length(cross(direction, lights.at[index].right))
                                      : max(dot(direction, lights.at[index].back), 0.0));
    light *= area + (has(flags, LIGHT_CAPSULE) ? PI * square(halfSize.y) : 0.0);
  }
  float tMax = has(emission.flags, LIGHT_SHADOW) ? distance - params.sources.shadowRayBiases.at[index] : 0.0;
  float squared = max(square(distance), square(0.25 * footprint) + 1e-30);
  return LampSample(LightSample(direction, tMax, light / squared, UNBOUNDED), area / squared);
}

// The `k`th of LIGHT_CANDIDATES, which together stand for all the local lights, and what it counts for.
uint chooseLocalLight(uint k, vec3 position, float choice, out float weight) {
  weight = 1.0;
  if (!uses(LIGHTING_CLUSTERED)) return k;
  GpuLightCells cells = params.sources.cells;
  ivec3 cell = cellContaining(clamp((position - cells.low) / cells.size, vec3(0.0), vec3(cells.counts - 1)));
  uint slot = uint(floorToInt((toFloat(k) + 0.9999 * choice) * toFloat(cells.slotCount / LIGHT_CANDIDATES)));
  uvec2 sampled = loadUvec2(
      cells.slots, uint((cell.z * cells.counts.y + cell.y) * cells.counts.x + cell.x) * cells.slotCount + slot);
  weight = uintBitsToFloat(sampled.y) / float(LIGHT_CANDIDATES);
  return sampled.x;
}

#endif
