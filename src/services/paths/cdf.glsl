// Drawing from a table of summed chances.
#ifndef KERARE_SERVICES_PATHS_CDF_GLSL
#define KERARE_SERVICES_PATHS_CDF_GLSL

#include "gpu/shared.h"
#include "shaderlib/math.glsl"

// Inverts a CDF by bisection, over `count` entries that lie `stride` apart. `span` is its values before and after
// them, and becomes those around the entry found.
uint sampleCdf(Floats cdf, uint first, uint stride, uint count, float number, inout vec2 span) {
  uvec2 range = uvec2(0u, count);
  while (range.y - range.x > 1u) {
    uint middle = (range.x + range.y) >> 1;
    float sum = cdf.at[first + middle * stride];
    range = sum <= number ? uvec2(middle, range.y) : uvec2(range.x, middle);
    span = sum <= number ? vec2(sum, span.y) : vec2(span.x, sum);
  }
  return range.x;
}

float shareOfSpan(float number, vec2 span) { return saturate((number - span.x) / (span.y - span.x + 1e-30)); }

#endif
