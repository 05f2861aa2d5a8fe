// The tests that instances and clusters share. Each is conservative: nothing that would have drawn a pixel is dropped.
#ifndef KERARE_SERVICES_RASTER_CULL_GLSL
#define KERARE_SERVICES_RASTER_CULL_GLSL

#include "frame/surfaces/triangle.glsl"
#include "services/raster/queue.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool CULL = true;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool LINES = false;
// The view holds two eyes', and its pixels are neither's.
layout(constant_id = FIRST_CONSTANT_ID + 2) const bool STEREO = false;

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

Footprint footprintOf(GpuCullView view, mat4 box) {
  vec3 low = vec3(1e30);
  vec3 high = vec3(-1e30);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec4 corner = box * vec4(vec3(i & 1, (i >> 1) & 1, i >> 2) * 2.0 - 1.0, 1.0);
    vec3 point = corner.xyz * (1.0 / corner.w);
    low = min(low, point);
    high = max(high, point);
  }
  if (rangeAlong(box, NEAR_PLANE).x <= 0.0) return Footprint(vec2(0.0), view.size, 2.0);
  // Corners are snapped, and lines and points reach beyond theirs. This margin also holds the samples of MSAA.
  const float snapping = LINES ? 1.25 : 1.0 / 16.0;
  return Footprint(ceil((low.xy * 0.5 + 0.5) * view.size - (0.5 + snapping)),
                   floor((high.xy * 0.5 + 0.5) * view.size - (0.5 - snapping)), high.z);
}

bool coversNoPixel(GpuCullView view, mat4 box) {
  if (outsideFrustum(box)) return true;
  if (STEREO) return false;
  Footprint footprint = footprintOf(view, box);
  return any(greaterThan(max(footprint.first, view.scissorLow), min(footprint.last, view.scissorHigh)));
}

// Which side of a face is seen does not change under a transform, so the cone is tested in the mesh's own space.
bool facesAway(GpuCluster cluster, vec4 eye) {
  vec4 cone = unpackSnorm4x8(cluster.cone);
  vec3 away = cluster.center * eye.w - eye.xyz;
  return dot(away, cone.xyz) > (cone.w + 0.02) * length(away) + length(cluster.extent) * eye.w;
}

bool isOneSided(uint flags, vec4 eye) {
  return !has(flags, MATERIAL_DOUBLE_SIDED) && !any(isinf(eye)) && !any(isnan(eye));
}

void enqueueBatches(RasterCountersPointer counters, WordPairs batches, uint draw, uint clusters) {
  uint count = (clusters + BATCH_CLUSTERS - 1u) / BATCH_CLUSTERS;
  uint first;
  ENQUEUE(counters.at[0].batches, count, first)
  for (uint i = 0u; i < count; ++i) storeUvec2(batches, first + i, uvec2(draw, i * BATCH_CLUSTERS));
}

#endif
