// The tests that instances and clusters share. Each is conservative: nothing that would have drawn a pixel is dropped.
#ifndef KERARE_SERVICES_RASTER_CULL_GLSL
#define KERARE_SERVICES_RASTER_CULL_GLSL

#include "frame/surfaces/triangle.glsl"
#include "services/raster/pyramid.glsl"
#include "services/raster/queue.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool CULL = true;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool TEST_OCCLUSION = false;
layout(constant_id = FIRST_CONSTANT_ID + 2) const bool TRANSPARENT = false;  // which kind of instance this phase draws
layout(constant_id = FIRST_CONSTANT_ID + 3) const bool LINES = false;
// The view holds two eyes', and its pixels are neither's.
layout(constant_id = FIRST_CONSTANT_ID + 4) const bool STEREO = false;
PARAMS(CullParams);

bool belongsToPhase(uint flags) { return has(flags, MATERIAL_TRANSPARENT) == TRANSPARENT; }

// A box in clip space: its three half axes, and then its centre.
mat4 boxInClip(mat4 clipFromObject, vec3 center, vec3 extent) {
  return mat4(clipFromObject[0] * extent.x, clipFromObject[1] * extent.y, clipFromObject[2] * extent.z,
              clipFromObject * vec4(center, 1.0));
}

// The least and the greatest distance of the box from a plane.
vec2 rangeAlong(mat4 box, vec4 plane) {
  vec4 d = plane * box;
  float reach = abs(d.x) + abs(d.y) + abs(d.z) + 1e-5 * abs(d.w);
  return vec2(d.w - reach, d.w + reach);
}

const vec4 NEAR_PLANE = vec4(0, 0, -1, 1);

bool outsideFrustum(mat4 box) {
  float sides = min(min(rangeAlong(box, vec4(1, 0, 0, 1)).y, rangeAlong(box, vec4(-1, 0, 0, 1)).y),
                    min(rangeAlong(box, vec4(0, 1, 0, 1)).y, rangeAlong(box, vec4(0, -1, 0, 1)).y));
  return min(sides, min(rangeAlong(box, NEAR_PLANE).y, rangeAlong(box, vec4(0, 0, 1, 0)).y)) < 0.0;
}

// The pixels whose centres a box may cover, and its nearest depth.
struct Footprint {
  vec2 first, last;
  float nearest;
};

Footprint footprintOf(mat4 box) {
  vec3 low = vec3(1e30);
  vec3 high = vec3(-1e30);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec4 corner = box * vec4(vec3(i & 1, (i >> 1) & 1, i >> 2) * 2.0 - 1.0, 1.0);
    vec3 point = corner.xyz * (1.0 / corner.w);
    low = min(low, point);
    high = max(high, point);
  }
  if (rangeAlong(box, NEAR_PLANE).x <= 0.0) return Footprint(vec2(0.0), params.size, 2.0);
  // Corners are snapped, and lines and points reach beyond theirs.
  const float snapping = LINES ? 1.25 : 1.0 / 16.0;
  return Footprint(ceil((low.xy * 0.5 + 0.5) * params.size - (0.5 + snapping)),
                   floor((high.xy * 0.5 + 0.5) * params.size - (0.5 - snapping)), high.z);
}

bool coversNoPixel(mat4 box) {
  if (outsideFrustum(box)) return true;
  if (STEREO) return false;
  Footprint footprint = footprintOf(box);
  return any(greaterThan(max(footprint.first, params.scissorLow), min(footprint.last, params.scissorHigh)));
}

bool isOccluded(mat4 box) {
  Footprint footprint = footprintOf(params.pyramidFromClip * box);
  uvec2 first = uvec2(roundToInt(clamp(footprint.first, vec2(0.0), params.size - 1.0)));
  uvec2 last = max(uvec2(roundToInt(clamp(footprint.last, vec2(0.0), params.size - 1.0))), first);
  // The finest level at which four texels a side are enough. For the smallest boxes, that is the pixels themselves.
  bool tiny = max(last.x - first.x, last.y - first.y) < 4u;
  uint shift = tiny ? 0u : PYRAMID_SHIFT;
  uvec2 span = (last >> shift) - (first >> shift);
  uint level = uint(findMSB((max(max(span.x, span.y), 1u) - 1u) / 3u) + 1);
  first >>= shift + level;
  last >>= shift + level;
  Floats depths = tiny ? params.pixels : params.pyramid.depths;
  uint start = tiny ? 1u : pyramidIndex(params.pyramid, level, uvec2(0u));
  uvec2 pitch = tiny ? uvec2(2u, 2u * uint(roundToInt(params.size.x))) : uvec2(1u, params.pyramid.pitch);
  float farthest = 1.0;
  [[unroll]] for (uint i = 0u; i < 16u; ++i) {
    uvec2 place = min(first + uvec2(i % 4u, i / 4u), last) * pitch;
    farthest = min(farthest, depths.at[start + place.x + place.y]);
  }
  // The margin keeps a surface that ties with its occluder, so that the tie is settled as it is without culling.
  return footprint.nearest * (LINES ? 1.001 : 1.0002) + (params.eyeOrBack.w == 0.0 ? 1e-6 : 0.0) < farthest;
}

void enqueueBatches(uint instance, uint clusters) {
  uint count = (clusters + BATCH_CLUSTERS - 1u) / BATCH_CLUSTERS;
  uint first;
  ENQUEUE(params.counters.at[0].batches, count, first)
  for (uint i = 0u; i < count; ++i) storeUvec2(params.batches, first + i, uvec2(instance, i * BATCH_CLUSTERS));
}

#endif
