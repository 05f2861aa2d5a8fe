#version 460
// Finds for each box the rectangle of tiles in which some surface is at its depth. Only that is drawn.

#include "frame/bindless.glsl"
#include "services/downsample/depth_ranges.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "stages/geometry/decals/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(DrawDecalsParams);

vec4 rectangleOf(uint index) {
  GpuView view = params.view;
  FarPoint far = params.decals.at[index].origin;
  precise vec3 origin = (far.high - params.eye.high) + (far.low - params.eye.low);
  mat3 axes = params.decals.at[index].axes;
  vec3 low = vec3(1e30);
  vec3 high = vec3(-1e30);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec3 viewPosition = (origin + axes * (vec3(i & 1, i >> 1 & 1, i >> 2) * 2.0 - 1.0)) * axesOf(view);
    vec3 corner =
        vec3(pixelOf(view, vec3(viewPosition.xy, max(viewPosition.z, 1e-20))) / float(DEPTH_TILE), viewPosition.z);
    low = min(low, corner);
    high = max(high, corner);
  }
  if (high.z <= 0.0) return vec4(0.0);
  // A box that reaches behind the eye is bounded only on the sides where all of it is off the axis.
  if (low.z <= params.near && view.perspective != 0.0) {
    vec2 axis = pixelOf(view, vec3(0, 0, 1)) / float(DEPTH_TILE);
    low.xy = mix(vec2(-1e30), low.xy, greaterThan(low.xy, axis));
    high.xy = mix(vec2(1e30), high.xy, lessThan(high.xy, axis));
  }
  vec2 tiles = vec2(sizeOf(params.depthRanges));
  vec4 bounds = clamp(vec4(low.xy, high.xy), vec4(0.0), tiles.xyxy);
  vec2 first = floor(bounds.xy);
  vec2 count = ceil(bounds.zw) - first;
  if (count.x * count.y > float(LONGEST_LOOP)) return bounds;
  vec4 found = vec4(tiles, 0.0, 0.0);
  for (float i = 0.5; i < count.x * count.y; ++i) {
    float row = floor(i / count.x);
    vec2 tile = first + vec2(floor(i - row * count.x), row);
    vec2 range = fetch(params.depthRanges, roundToInt(tile)).xy;
    if (range.x >= low.z && range.y <= high.z) found = vec4(min(found.xy, tile), max(found.zw, tile + 1.0));
  }
  return vec4(max(found.xy, bounds.xy), min(found.zw, bounds.zw));
}

void main() {
  if (LIST_INDEX < params.count && params.decals.at[LIST_INDEX].halfDepth == 0.0)
    params.rectangles.at[LIST_INDEX] = rectangleOf(LIST_INDEX) * float(DEPTH_TILE);
}
