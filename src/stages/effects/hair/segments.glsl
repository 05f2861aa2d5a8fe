// A listed segment of a strand, as a curve on the screen that is walked a column at a time.
#ifndef KERARE_STAGES_HAIR_SEGMENTS_GLSL
#define KERARE_STAGES_HAIR_SEGMENTS_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "stages/effects/hair/hair_layers.glsl"
#include "stages/effects/hair/point_access.glsl"

layout(local_size_x = LIST_GROUP) in;

struct End {
  vec3 position;  // in view space
  float width;
  vec4 color;  // alpha is how many strands lie before it
};

struct Segment {
  uint point;
  End a, b;
  mat2 ends;   // in pixels
  bool steep;  // then x and y are swapped in all that follows
  vec2 start, way, size;
  vec2 range;  // of x
  float bow;   // how far its middle lies off the straight line, in y
  vec2 halfHeights, spreads;
};

End endAt(uint index, uint slot) {
  vec4 point = hairPointAt(params.strands.points, index);
  vec4 color = vec4(0.0);
  if (params.unit > 0.0) {
    color = fetch(params.shaded, texelOfIndex(slot));
    color.rgb = min(color.rgb / params.unit, BRIGHTEST_HAIR);
  }
  return End(point.xyz * axesOf(params.view), point.w, color);
}

End cutAtNearPlane(End a, End b) {
  float fraction = a.position.z < params.near ? (params.near - a.position.z) / (b.position.z - a.position.z) : 0.0;
  return End(mix(a.position, b.position, fraction), mix(a.width, b.width, fraction), mix(a.color, b.color, fraction));
}

// The middle of the Catmull-Rom spline through its neighbours.
vec3 middleOf(Segment segment) {
  uint count = params.strands.pointsInAStrand;
  uint along = segment.point - strandOf(params.strands, segment.point) * count;
  vec3 around = hairPointAt(params.strands.points, segment.point - uint(along > 0u)).xyz +
                hairPointAt(params.strands.points, segment.point + 1u + uint(along + 2u < count)).xyz;
  return (segment.a.position + segment.b.position) * (9.0 / 16.0) - (around * axesOf(params.view)) / 16.0;
}

bool findSegment(uint list, out Segment s) {
  if (LIST_INDEX >= params.lists.counts.at[list]) return false;
  uint slot = list * params.lists.capacity + LIST_INDEX;
  uint entry = params.lists.points.at[slot];
  if ((entry & 1u) == 0u) return false;
  s.point = entry >> 1;
  End a = endAt(s.point, slot);
  End b = endAt(s.point + 1u, slot + 1u);
  s.a = cutAtNearPlane(a, b);
  s.b = cutAtNearPlane(b, a);

  GpuView view = params.view;
  s.ends = mat2(pixelOf(view, s.a.position), pixelOf(view, s.b.position));
  vec3 middle = middleOf(s);
  vec2 off =
      min(min(a.position.z, b.position.z), middle.z) > params.near ? pixelOf(view, middle) - s.ends[0] : vec2(0.0);
  s.way = s.ends[1] - s.ends[0];
  s.steep = abs(s.way.y) > abs(s.way.x);
  s.start = s.ends[0] - vec2(params.low);
  s.size = vec2(params.size);
  vec2 pitch = abs(view.planePerPixel);
  if (s.steep) {
    s.start = s.start.yx;
    s.way = s.way.yx;
    s.size = s.size.yx;
    off = off.yx;
    pitch = pitch.yx;
  }
  if (abs(s.way.x) < 1e-6) return false;
  s.bow = clamp(off.y - off.x * s.way.y / s.way.x, -0.15 * abs(s.way.x), 0.15 * abs(s.way.x));
  s.spreads = vec2(perspectiveScaleAt(view, s.a.position.z), perspectiveScaleAt(view, s.b.position.z));
  s.halfHeights = min(
      0.5 * vec2(s.a.width, s.b.width) * length(s.way * pitch) / (abs(s.way.x * pitch.x) * pitch.y * s.spreads), 32.0);
  s.range = vec2(max(min(s.start.x, s.start.x + s.way.x), 0.0), min(max(s.start.x, s.start.x + s.way.x), s.size.x));
  return true;
}

struct Column {
  float middle, halfHeight;
  float along;  // from 0 to 1, which perspective bends
  float depth;
};

Column columnAt(Segment s, float x) {
  float fraction = saturate((x - s.start.x) / s.way.x);
  float along = fraction * s.spreads.x / mix(s.spreads.y, s.spreads.x, fraction);
  return Column(s.start.y + (s.way.y + 4.0 * s.bow * (1.0 - fraction)) * fraction,
                mix(s.halfHeights.x, s.halfHeights.y, fraction), along, mix(s.a.position.z, s.b.position.z, along));
}

ivec2 pixelAt(Segment s, float x, float y) { return roundToInt(s.steep ? vec2(y, x) : vec2(x, y)); }

// Each cell keeps the depth and the velocity of its nearest strand.
void markCells(Segment s) {
  mat2 velocities;
  [[unroll]] for (uint k = 0u; k < 2u; ++k) {
    vec3 before = hairPointAt(params.previous, s.point + k).xyz * axesOf(params.view);
    velocities[k] = motionOf(params.reprojection, s.ends[k], vec4(before, 1.0)).xy;
  }
  const float cell = float(HAIR_CELL);
  for (float x = floor(s.range.x / cell) * cell; x < s.range.y; x += cell) {
    Column column = columnAt(s, x + 0.5 * cell);
    if (column.middle < 0.0 || column.middle >= s.size.y) continue;
    uint index = 2u * cellOf(pixelAt(s, x, floor(column.middle)));
    uint reversedDepth = packReversedDepth(column.depth, 16u);
    uint velocity = packHalf2x16(mix(velocities[0], velocities[1], column.along));
    if ((reversedDepth | 0xffffu) < params.fronts.at[index]) continue;
    atomicMax(params.fronts.at[index], reversedDepth | (velocity & 0xffffu));
    atomicMax(params.fronts.at[index + 1u], reversedDepth | velocity >> 16);
  }
}

#endif
