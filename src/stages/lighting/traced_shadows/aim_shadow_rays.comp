#version 460
// A ray from each pixel to a random point of each lamp that can light it.

#include "frame/bindless.glsl"
#include "frame/light/emission.glsl"
#include "frame/light/light_access.glsl"
#include "services/rays/ray_access.glsl"
#include "services/rays/ray_origin.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "stages/lighting/traced_shadows/params.h"

layout(local_size_x = LIST_GROUP) in;
layout(constant_id = 0) const uint FEATURES = 0;
PARAMS(ShadowRaysParams);

// The direction, and the distance: 0 if the lamp does not shine there.
vec4 towardsLocal(TracedLamp lamp, vec3 position, vec2 random) {
  GpuLightList lights = params.lights;
  LightBounds bounds = lightBounds(lights, lamp.local);
  uint flags = lightFlags(lights, lamp.local) & FEATURES;
  vec3 offset = bounds.position - position;
  vec3 toLight = safeNormalize(offset);
  if (dot(offset, offset) * bounds.inverseRangeSquared >= 1.0) return vec4(0.0);
  if (maxOf(emissionPattern(lights, lamp.local, flags & LIGHT_SPOT, toLight, 0.0)) <= 0.0) return vec4(0.0);
  offset += pointOnLight(lights, lamp.local, flags, toLight, random);
  return vec4(safeNormalize(offset), length(offset) - lamp.bias);
}

void main() {
  uint index = LIST_INDEX;
  if (index >= params.blockSize) return;
  int tile = int(LIST_GROUP_INDEX);
  int within = int(gl_LocalInvocationIndex);
  ivec2 pixel = ivec2(tile % params.tilesInARow, tile / params.tilesInARow) * SHADOW_TILE +
                ivec2(within % SHADOW_TILE, within / SHADOW_TILE + params.firstRow);
  float depth = all(lessThan(pixel, ivec2(params.view.size))) ? fetch(params.gbuffer.depth, pixel).x : SKY_DEPTH;
  if (depth >= SKY_DEPTH) {
    for (uint i = 0u; i < params.lampCount; ++i) storeNoRay(params.rays, i * params.blockSize + index);
    return;
  }
  uvec4 stored = fetchWords(params.gbuffer.surface, pixel);
  Surface surface = unpackSurface(stored, 0.0, params.view, vec2(pixel) + 0.5, depth);
  RayStart start = findRayStart(surface, params.view, params.eye, params.lodErrors);
  vec2 random = blueNoise(params.noise, pixel);
  for (uint i = 0u; i < params.lampCount; ++i) {
    TracedLamp lamp = params.lamps[i];
    vec4 way = vec4(0.0);
    if (lamp.sun != NO_HIT) {
      way = vec4(towardsSun(params.suns[lamp.sun], random), UNBOUNDED);
    } else if (has(FEATURES, LIGHT_LOCAL)) {
      way = towardsLocal(lamp, start.position - params.eye, random);
    }
    // Some layered materials let light through from behind.
    if (dot(way.xyz, surface.normal) <= 0.0 && !has(stored.z, GBUFFER_FORWARD)) way.w = 0.0;
    float cosine = dot(way.xyz, surface.faceNormal);
    // A step along the ray leaves a shadow's edge where it is. Only where a facet turns from the light does the point
    // move out to the smooth surface that the facet stands for.
    float skip = start.bias / max(abs(cosine), 0.1);
    vec3 lift = surface.faceNormal * (surface.geometricError * saturate(1.0 - 10.0 * cosine));
    if (max(cosine, dot(way.xyz, surface.normal)) < 0.0) lift = 3.0 * (surface.position + params.eye - start.position);
    vec3 origin = start.position + lift + way.xyz * skip;
    way.w -= skip;
    storeRay(params.rays, i * params.blockSize + index, Ray(origin, way.xyz, way.w, SEED_SOLID_ONLY));
  }
}
