// Reading the local lights, the lists of their clusters, and where shadow maps lie.
#ifndef KERARE_FRAME_LIGHT_LIGHT_ACCESS_GLSL
#define KERARE_FRAME_LIGHT_LIGHT_ACCESS_GLSL

#include "frame/light/lights.h"
#include "shaderlib/lavapipe.glsl"

struct LightBounds {
  vec3 position;
  float inverseRangeSquared;
};

LightBounds lightBounds(GpuLightList lights, uint index) {
  vec4 both = vec4(floats(lights.at[index].xy), floats(lights.at[index].zInverseRangeSquared));
  return LightBounds(both.xyz, both.w);
}

struct LightEmission {
  vec3 intensity;
  uint flags;
};

LightEmission lightEmission(GpuLightList lights, uint index) {
  uvec2 blueFlags = words(lights.at[index].blueFlags);
  return LightEmission(vec3(floats(lights.at[index].redGreen), uintBitsToFloat(blueFlags.x)), blueFlags.y);
}

uint lightFlags(GpuLightList lights, uint index) { return words(lights.at[index].blueFlags).y; }

// From the cosine off a spot's axis to its falloff.
vec2 spotScaleAndOffset(GpuLightList lights, uint index) { return floats(lights.at[index].coneScaleOffset); }

// The first index and the count.
uvec2 lightsOfCluster(GpuLightGrid grid, uvec2 tile, uint slice) {
  return loadUvec2(grid.cells, (slice * grid.tiles.y + tile.y) * grid.tiles.x + tile.x);
}

struct ListedLight {
  uint index;
  LightBounds bounds;
};

// Walks a cluster's list, which must not be empty. Its loads run ahead of the light that is being shaded, which hides
// the wait for them on a device that has no other threads to turn to.
struct LightCursor {
  ListedLight current;
  uint nextIndex;
};

uint listedIndex(GpuLightGrid grid, uvec2 list, uint number) {
  number = min(number, list.y - 1u);
  if (list.x != CLUSTER_ALL_LIGHTS) number = grid.indices.at[list.x + number];
  return number;
}

LightCursor beginLights(GpuLightGrid grid, GpuLightList lights, uvec2 list) {
  uint index = listedIndex(grid, list, 0u);
  uint nextIndex = listedIndex(grid, list, 1u);
  return LightCursor(ListedLight(index, lightBounds(lights, index)), nextIndex);
}

// `number` counts the calls, from 0.
ListedLight takeLight(GpuLightGrid grid, GpuLightList lights, uvec2 list, uint number, inout LightCursor cursor) {
  ListedLight taken = cursor.current;
  cursor.current = ListedLight(cursor.nextIndex, lightBounds(lights, cursor.nextIndex));
  cursor.nextIndex = listedIndex(grid, list, number + 2u);
  return taken;
}

// The members of a `GpuShadowMap`.
vec2 mapOffset(GpuShadowMaps maps, uint map) { return floats(maps.at[map].offset); }
vec2 mapCenter(GpuShadowMaps maps, uint map) { return floats(maps.at[map].center); }
vec2 mapDepthScaleAndOffset(GpuShadowMaps maps, uint map) { return floats(maps.at[map].depthScaleOffset); }
vec2 mapScaleAndHalfSize(GpuShadowMaps maps, uint map) { return floats(maps.at[map].scaleHalfSize); }
float mapScale(GpuShadowMaps maps, uint map) { return mapScaleAndHalfSize(maps, map).x; }
float mapHalfSize(GpuShadowMaps maps, uint map) { return mapScaleAndHalfSize(maps, map).y; }

#endif
