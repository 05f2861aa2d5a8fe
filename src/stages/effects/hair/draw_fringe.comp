#version 460
// Rasterizes one segment a thread, with the exact fraction of each pixel that it covers (after Tafuri 2019,
// "Strand-based Hair Rendering in Frostbite"). Sums of whole numbers do not depend on the order in which threads run.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "stages/effects/hair/point_access.glsl"
#include "stages/effects/hair/segments.glsl"

void cover(ivec2 pixel, float coverage, float depth, vec4 color) {
  if (coverage <= 0.0 || depth >= fetch(params.depth, pixel + params.low).x) return;
  // Optical depths add up where coverages would not.
  float thickness = -log(1.0 - min(coverage, 0.998)) * LAYER_STEPS;
  uvec4 amounts = uvec4(ivec4(roundToInt(min(color.rgb * thickness, 4e6)), roundToInt(thickness)));
  uint index = 2u * (placeOf(pixel) * FRINGE_LAYERS + uint(color.a > 0.35 * FRINGE_STRANDS));
  atomicAddUvec2(params.layers, index, amounts.xy);
  atomicAddUvec2(params.layers, index + 1u, amounts.zw);
}

// A thin strand touches two rows at most, and so needs no inner loop.
void walk(Segment s, const bool thin) {
  for (float x = floor(s.range.x); x < s.range.y; ++x) {
    vec2 within = vec2(max(x, s.range.x), min(x + 1.0, s.range.y));
    Column column = columnAt(s, 0.5 * (within.x + within.y));
    vec4 color = mix(s.a.color, s.b.color, column.along);
    vec2 rows = vec2(max(column.middle - column.halfHeight, 0.0), min(column.middle + column.halfHeight, s.size.y));
#define COVER_ROW(row) \
  cover(pixelAt(s, x, row), (within.y - within.x) * (min(row + 1.0, rows.y) - max(row, rows.x)), column.depth, color)
    if (thin) {
      COVER_ROW(floor(rows.x));
      COVER_ROW(floor(rows.x) + 1.0);
    } else {
      for (float y = floor(rows.x); y < rows.y; ++y) COVER_ROW(y);
    }
  }
}

void main() {
  Segment s;
  if (!findSegment(LIST_FRINGE, s)) return;
  if (max(s.halfHeights.x, s.halfHeights.y) <= 0.5) {
    walk(s, true);
  } else {
    walk(s, false);
  }
  markCells(s);
}
