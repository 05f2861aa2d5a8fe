#version 460
// The first half of a distance transform (Saito and Toriwaki 1994, "New Algorithms for Euclidean Distance
// Transformation of an n-Dimensional Digitized Picture with Applications").

#include "frame/bindless.glsl"
#include "stages/output/outlines/params.h"

PARAMS(OutlineWidthParams);
layout(location = 0) out float nearestEdge;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  int least = 255;
  for (int x = max(pixel.x - params.reach, 0); x <= min(pixel.x + params.reach, params.last.x); ++x) {
    if (fetch(params.source, ivec2(x, pixel.y)).x > 0.5) least = min(least, abs(x - pixel.x));
  }
  nearestEdge = float(least) / 255.0;
}
