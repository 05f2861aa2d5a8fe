#version 460
// The second half of the distance transform, and the mean over the fine pixels of each of the picture's.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/outlines/params.h"

layout(constant_id = 0) const int FINENESS = 1;
PARAMS(OutlineWidthParams);
layout(location = 0) out float coverage;

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * FINENESS;
  float sum = 0.0;
  for (int x = first.x; x < first.x + FINENESS; ++x) {
    vec3 squares = vec3(1e6);  // for each of up to three rows
    for (int y = max(first.y - params.reach, 0); y <= min(first.y + FINENESS - 1 + params.reach, params.last.y); ++y) {
      vec3 down = float(y - first.y) - vec3(0.0, 1.0, 2.0);
      squares = min(squares, down * down + square(255.0 * fetch(params.source, ivec2(x, y)).x));
    }
    vec3 covered = min(saturate(params.radius + 0.5 - sqrt(squares)), 2.0 * params.radius);
    sum += dot(covered, vec3(lessThan(ivec3(0, 1, 2), ivec3(FINENESS))));
  }
  coverage = sum / float(FINENESS * FINENESS);
}
