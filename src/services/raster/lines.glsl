// Lines one pixel wide, and points two.
#ifndef KERARE_SERVICES_RASTER_LINES_GLSL
#define KERARE_SERVICES_RASTER_LINES_GLSL

#include "services/raster/raster.glsl"
#include "shaderlib/texels.glsl"

void plot(vec2 at, float depth, uint id) {
  ivec2 pixel = texelContaining(at);
  // A little nearer, so that an edge drawn over its own face shows.
  if (pixel == clamp(pixel, params.view.scissorLow, params.view.scissorHigh))
    writePixel(params.pixels, pixelIndex(params.view, pixel), min(depth * 1.0005, 1.0), id);
}

// A point is a line from a corner to itself.
void drawLine(vec4 a, vec4 b, uint id, bool point, vec2 halfPixels) {
  // Liang and Barsky 1984, in clip space.
  vec2 kept = vec2(0.0, 1.0);
  [[unroll]] for (int i = 0; i < 6; ++i) {
    vec4 plane = vec4(0.0, 0.0, 0.0, i == 4 ? 0.0 : 1.0);
    plane[i / 2] = i % 2 == 0 ? 1.0 : -1.0;
    vec2 inside = vec2(dot(plane, a), dot(plane, b));
    if (max(inside.x, inside.y) < 0.0) return;
    if (inside.x < 0.0) kept.x = max(kept.x, inside.x / (inside.x - inside.y));
    if (inside.y < 0.0) kept.y = min(kept.y, inside.x / (inside.x - inside.y));
  }
  if (kept.x > kept.y) return;
  vec4 ends[2] = vec4[](mix(a, b, kept.x), mix(a, b, kept.y));
  vec3 from = vec3((ends[0].xy / ends[0].w + 1.0) * halfPixels, ends[0].z / ends[0].w);
  vec3 along = vec3((ends[1].xy / ends[1].w + 1.0) * halfPixels, ends[1].z / ends[1].w) - from;

  // One pixel for each centre that it passes along its longer axis.
  vec2 major = abs(along.x) > abs(along.y) ? vec2(from.x, along.x) : vec2(from.y, along.y);
  float first = ceil(min(major.x, major.x + major.y) - 0.5) + 0.5;
  float count = point ? 4.0 : min(ceil(max(major.x, major.x + major.y) - first), 2.0 * max(halfPixels.x, halfPixels.y));
  for (float i = 0.0; i < count; ++i) {
    vec3 at = point ? from + vec3(mod(i, 2.0) - 0.5, floor(i / 2.0) - 0.5, 0.0)
                    : from + along * ((first + i - major.x) / major.y);
    plot(at.xy, at.z, id);
  }
}

#endif
