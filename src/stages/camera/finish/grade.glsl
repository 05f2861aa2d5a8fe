// Look-up tables. They are interpolated here and not by a sampler, whose weights have only eight bits.
#ifndef KERARE_STAGES_FINISH_GRADE_GLSL
#define KERARE_STAGES_FINISH_GRADE_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/camera/finish/params.h"

vec3 entryOf(GpuLut lut, int index) {
  return fetch(lut.entries, ivec2(uint(index) % LUT_ROW, uint(index) / LUT_ROW)).rgb;
}

// The entry before a colour along each axis, and how far it is to the next.
ivec3 cellOf(GpuLutPart part, vec3 color, out vec3 fraction) {
  vec3 at = clamp(color * part.scale + part.offset, 0.0, float(part.size - 1));
  vec3 cell = min(floor(at), float(part.size - 2));
  fraction = at - cell;
  return roundToInt(cell);
}

vec3 throughCurves(GpuLut lut, vec3 color) {
  vec3 f;
  ivec3 cell = cellOf(lut.curves, color, f);
  [[unroll]] for (int c = 0; c < 3; ++c)
    color[c] = mix(entryOf(lut, cell[c])[c], entryOf(lut, cell[c] + 1)[c], f[c]);
  return color;
}

// Tetrahedral, as the format asks: from the cell's first corner to its last, along the axes in the order of how far the
// colour lies along them. Greys are then mixed from greys alone.
vec3 throughCube(GpuLut lut, vec3 color) {
  vec3 f;
  ivec3 strides = ivec3(1, lut.cube.size, lut.cube.size * lut.cube.size);
  ivec3 offsets = cellOf(lut.cube, color, f) * strides;
  int first = lut.curves.size + offsets.x + offsets.y + offsets.z;
  int last = first + strides.x + strides.y + strides.z;
  float maximum = maxOf(f);
  float minimum = minOf(f);
  float middle = f.x + f.y + f.z - maximum - minimum;
  int second = first + (f.x == maximum ? strides.x : (f.y == maximum ? strides.y : strides.z));
  int third = last - (f.z == minimum ? strides.z : (f.y == minimum ? strides.y : strides.x));
  return entryOf(lut, first) * (1.0 - maximum) + entryOf(lut, second) * (maximum - middle) +
         entryOf(lut, third) * (middle - minimum) + entryOf(lut, last) * minimum;
}

// What a table adds to a colour. `parts` is a constant.
vec3 changeBy(GpuLut lut, uint parts, vec3 color) {
  if (parts == 0u) return vec3(0.0);
  vec3 graded = has(parts, LUT_CURVES) ? throughCurves(lut, color) : color;
  if (has(parts, LUT_CUBE)) graded = throughCube(lut, graded);
  return (saturate(graded) - color) * lut.fraction;
}

#endif
