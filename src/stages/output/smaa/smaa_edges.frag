#version 460
// Marks the edges to the left of a pixel and above it
// (Jimenez et al. 2012, "SMAA: Enhanced Subpixel Morphological Antialiasing").

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/smaa/params.h"

PARAMS(SmaaParams);
layout(location = 0) out vec2 edges;

vec4 colorAt(float x, float y) {
  return withoutOverflow(nearest(params.color, (gl_FragCoord.xy + vec2(x, y)) * params.uvPerPixel));
}

// Coverage counts too, so a dark object has an edge against nothing.
float contrast(vec4 a, vec4 b) { return max(maxOf(abs(a - b).rgb), 0.5 * abs(a.a - b.a)); }

void main() {
  vec4 own = colorAt(0, 0);
  vec4 left = colorAt(-1, 0);
  vec4 above = colorAt(0, -1);
  vec2 contrasts = vec2(contrast(own, left), contrast(own, above));
  edges = step(params.threshold, contrasts);
  if (edges == vec2(0.0)) return;

  // The eye does not see an edge beside one of twice its contrast, and such edges would break up the real outline.
  vec2 around = max(vec2(contrast(own, colorAt(1, 0)), contrast(own, colorAt(0, 1))),
                    vec2(contrast(left, colorAt(-2, 0)), contrast(above, colorAt(0, -2))));
  around = max(around, contrasts);
  edges *= step(max(around.x, around.y), 2.0 * contrasts);
}
