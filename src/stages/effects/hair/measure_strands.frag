#version 460
// For each point: how many strands lie between it and the eye, and whether the segment that starts there is visible.
// It also empties the lists, which saves a command for each hair.

#include "frame/bindless.glsl"
#include "services/downsample/depth_ranges.h"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/params.h"
#include "stages/effects/hair/point_access.glsl"

PARAMS(ListStrandsParams);
layout(location = 0) out vec2 measured;

bool isSegmentVisible(vec4 a, vec4 b) {
  GpuView view = params.view;
  mat2x3 seen = mat2x3(a.xyz * axesOf(view), b.xyz * axesOf(view));
  float nearest = min(seen[0].z, seen[1].z);
  if (nearest <= params.near) return max(seen[0].z, seen[1].z) > params.near;
  vec2 from = pixelOf(view, seen[0]) / float(DEPTH_TILE);
  vec2 way = pixelOf(view, seen[1]) / float(DEPTH_TILE) - from;
  vec2 tiles = vec2(sizeOf(params.source));
  float reach = max(a.w, b.w) / (pixelSizeAt(view, nearest) * float(DEPTH_TILE));
  float margin = reach + 0.2 * length(way);
  if (any(lessThan(max(from, from + way), vec2(-margin))) || any(greaterThan(min(from, from + way), tiles + margin)))
    return false;
  float steps = ceil(length(way) * 1.5 + 0.01);
  if (reach > 0.3 || steps > 24.0) return true;
  for (float i = 0.0; i <= steps; ++i) {
    vec4 depths = gather(params.source, (from + way * (i / steps)) / tiles);
    if (nearest < max(maxOf(depths.xyz), depths.w)) return true;
  }
  return false;
}

void main() {
  if (FRAGMENT_PIXEL == ivec2(0)) params.lists.counts.at[LIST_FRINGE] = params.lists.counts.at[LIST_CORE] = 0u;
  uint count = params.strands.pointsInAStrand;
  uint last = params.strands.count * count - 1u;
  uint index = min(indexOfTexel(FRAGMENT_PIXEL), last);
  uint strand = strandOf(params.strands, index);
  vec4 point = hairPointAt(params.strands.points, index);
  bool segmentVisible = index + 1u < (strand + 1u) * count &&
                        isSegmentVisible(point, hairPointAt(params.strands.points, min(index + 1u, last)));

  vec3 toEye = params.view.perspective != 0.0 ? -safeNormalize(point.xyz) : -params.view.forward;
  float reach = params.view.perspective != 0.0 ? length(point.xyz) : 1e30;
  // The grid cannot tell which strands of a voxel are its outermost, so chance does.
  float outermost = square(fract(float(strand & 4095u) * 0.3819660 + params.hair.noise));
  GpuHairVolume volume = fitted(params.hair.boxes, params.volume);
  vec3 origin = mix(point.xyz, voxelAway(volume, point.xyz, toEye), 1.5 * outermost - 0.4);
  float before = strandsAlong(params.hair, volume, origin, toEye, reach, 6,
                              fract(float(strand & 4095u) * 0.7548777 + params.hair.noise));
  // The core is drawn a whole pixel wide, so it needs only so many of its strands.
  float pixels = point.w / pixelSizeAt(params.view, max(dot(point.xyz, params.view.forward), params.near));
  bool inCore = fract(float(strand & 4095u) * 0.5698403 + params.hair.noise) < pixels;
  measured = vec2(min(before, 100.0), segmentVisible ? (inCore ? 2.0 : 1.0) : 0.0);
}
