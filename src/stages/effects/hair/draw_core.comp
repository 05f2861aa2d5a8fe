#version 460
// The strands under the fringe are too many to add up and too hidden to need it: the nearest fills its pixel.

#include "stages/effects/hair/segments.glsl"

void main() {
  Segment s;
  if (!findSegment(LIST_CORE, s)) return;
  float dither = fract(float(s.point & 4095u) * 0.618034);
  for (float x = floor(s.range.x + 0.5); x < s.range.y - 0.5; ++x) {
    Column column = columnAt(s, x + 0.5);
    uint word = packReversedDepth(column.depth, CORE_DEPTH_BITS) |
                packCoreColor(mix(s.a.color.rgb, s.b.color.rgb, column.along), dither);
    float halfHeight = max(column.halfHeight, 0.5);
    float end = min(column.middle + halfHeight - 0.5, s.size.y);
    for (float y = max(ceil(column.middle - halfHeight - 0.5), 0.0); y < end; ++y)
      atomicMax(params.cores.at[placeOf(pixelAt(s, x, y))], word);
  }
  // A picture can do with the velocity of the fringe, but a data layer needs one wherever there is hair.
  if (params.unit == 0.0) markCells(s);
}
