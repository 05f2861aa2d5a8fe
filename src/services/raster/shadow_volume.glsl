// Whether the camera may see any of a caster's shadow: the space behind its box is tested against the camera's frustum
// and depth pyramid, a slice at a time (after Lloyd et al. 2004, "CC Shadow Volumes").
#ifndef KERARE_SERVICES_RASTER_SHADOW_VOLUME_GLSL
#define KERARE_SERVICES_RASTER_SHADOW_VOLUME_GLSL

#include "services/raster/cull.glsl"
#include "services/raster/pyramid.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// Of the pixels from `first` to `last`, at the finest level at which four texels a side are enough.
float farthestAmong(GpuPyramid pyramid, uvec2 first, uvec2 last) {
  uvec2 span = (last >> PYRAMID_SHIFT) - (first >> PYRAMID_SHIFT);
  uint level = uint(findMSB((max(max(span.x, span.y), 1u) - 1u) / 3u) + 1);
  first >>= PYRAMID_SHIFT + level;
  last >>= PYRAMID_SHIFT + level;
  float farthest = 1.0;
  for (uint i = 0u; i < 16u; ++i)
    farthest = min(farthest, pyramid.depths.at[pyramidIndex(pyramid, level, min(first + uvec2(i % 4u, i / 4u), last))]);
  return farthest;
}

// `box` is in the camera's clip space, and `size` is 0 if there is no pyramid.
bool isSliceSeen(mat4 box, GpuPyramid pyramid, vec2 size) {
  if (outsideFrustum(box)) return false;
  if (size.x == 0.0) return true;
  GpuCullView camera;
  camera.size = size;
  Footprint footprint = footprintOf(camera, box);
  uvec2 first = uvec2(roundToInt(clamp(footprint.first - 1.0, vec2(0.0), size - 1.0)));
  uvec2 last = uvec2(roundToInt(clamp(footprint.last + 1.0, vec2(0.0), size - 1.0)));
  return !(footprint.nearest * 1.001 + 1e-6 < farthestAmong(pyramid, first, max(first, last)));
}

// `box` is in the map's clip space.
bool isShadowSeen(GpuShadowViews views, uint index, mat4 box, GpuPyramid pyramid, vec2 cameraSize) {
  const float slices = 4.0;
  GpuCullView map = views.at[index].cull;
  Footprint footprint = footprintOf(map, box);
  float reach = views.at[index].lookupReach;
  vec2 low = 2.0 * (max(footprint.first, map.scissorLow) - reach) / map.size - 1.0;
  vec2 high = 2.0 * (min(footprint.last, map.scissorHigh) + 1.0 + reach) / map.size - 1.0;
  float nearest = min(footprint.nearest, 1.0);
  float thickness = (nearest - views.at[index].farthest) / slices;
  for (float slice = 0.5; slice < slices; ++slice) {
    vec3 center = vec3(0.5 * (low + high), nearest - slice * thickness);
    vec3 extent = 0.5 * vec3(high - low, 1.01 * thickness);
    if (isSliceSeen(boxInClip(views.at[index].cameraFromMap, center, extent), pyramid, cameraSize)) return true;
  }
  return false;
}

#endif
