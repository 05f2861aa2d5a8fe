#version 460
// Lists the points of the segments that show, for the fringe and for the core. A segment's ends follow each other.

#include "frame/bindless.glsl"
#include "shaderlib/list_dispatch.h"
#include "stages/effects/hair/params.h"

layout(local_size_x = LIST_GROUP) in;
PARAMS(ListStrandsParams);

void append(uint list, uint first, uint segments) {
  uint points = segments | segments << 1;
  if (points == 0u) return;
  uint slot = list * params.lists.capacity + atomicAdd(params.lists.counts.at[list], uint(bitCount(points)));
  for (; points != 0u; points &= points - 1u) {
    uint i = uint(findLSB(points));
    params.lists.points.at[slot++] = (first + i) << 1 | (segments >> i & 1u);
  }
}

void main() {
  if (LIST_INDEX >= params.strands.count) return;
  uint first = LIST_INDEX * params.strands.pointsInAStrand;
  uvec2 segments = uvec2(0u);
  vec2 from = fetch(params.source, texelOfIndex(first)).xy;
  for (uint i = 0u; i + 1u < params.strands.pointsInAStrand; ++i) {
    vec2 to = fetch(params.source, texelOfIndex(first + i + 1u)).xy;
    float before = min(from.x, to.x);
    bool fringe = from.y > 0.0 && mix(before, max(from.x, to.x), 0.25) < FRINGE_STRANDS;
    segments |= uvec2(fringe, !fringe && from.y > 1.0 && before < HIDDEN_BEHIND_STRANDS) << i;
    from = to;
  }
  append(LIST_FRINGE, first, segments.x);
  append(LIST_CORE, first, segments.y);
}
