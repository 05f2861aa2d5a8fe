#version 460
// Lottes 2009, "FXAA": finds the edge through a pixel, walks to its ends, and blends across it by how far the
// pixel lies from the nearer one.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/quads.glsl"
#include "stages/output/fxaa/params.h"

PARAMS(FxaaParams);
layout(location = 0) out vec4 smoothed;

const float DARKEST_EDGE = 1.0 / 24.0;
const float SUBPIXEL_STRENGTH = 0.5;
const int SEARCH_STEPS = 6;

// Roughly as a display will show it. Coverage counts too, so a dark object has an edge against nothing.
float lumaOf(vec4 color) {
  float level = luminance(color.rgb);
  return sqrt(level / (1.0 + level)) + 0.25 * max(1.0 - color.a, 0.0);
}

vec4 colorAt(vec2 pixel) { return withoutOverflow(nearest(params.color, pixel * params.uvPerPixel)); }
float lumaAt(vec2 pixel) { return lumaOf(colorAt(pixel)); }

// The distance to where the edge ends, and how the luma there differs from the edge's.
vec2 findEnd(vec2 pixel, vec2 across, vec2 along, float edgeLuma, float contrast) {
  vec2 end = vec2(0.0);
  for (int i = 0; i < SEARCH_STEPS && abs(end.y) < contrast * 0.25; ++i) {
    end.x += max(1.0, float(2 * i - 2));
    vec2 at = pixel + along * end.x;
    end.y = 0.5 * (lumaAt(at) + lumaAt(at + across)) - edgeLuma;
  }
  return end;
}

void main() {
  vec2 pixel = gl_FragCoord.xy;
  smoothed = colorAt(pixel);
  float middle = lumaOf(smoothed);
  // Two of the four neighbours are in the quad, which has their lumas already.
  vec2 away = outward();
  vec2 outer = vec2(lumaAt(pixel + vec2(away.x, 0.0)), lumaAt(pixel + vec2(0.0, away.y)));
  vec2 inner = middle - away * vec2(dFdxFine(middle), dFdyFine(middle));
  vec4 sides = mix(vec4(inner.x, outer.x, inner.y, outer.y), vec4(outer.x, inner.x, outer.y, inner.y),
                   lessThan(away.xxyy, vec4(0.0)));
  float brightest = max(max(middle, sides.w), maxOf(sides.xyz));
  float range = brightest - min(min(middle, sides.w), minOf(sides.xyz));
  if (range < max(DARKEST_EDGE, brightest * params.threshold)) return;

  vec4 corners = vec4(lumaAt(pixel + vec2(-1, -1)), lumaAt(pixel + vec2(1, -1)), lumaAt(pixel + vec2(-1, 1)),
                      lumaAt(pixel + vec2(1, 1)));
  float bendDown = abs(corners.x + corners.z - 2.0 * sides.x) + 2.0 * abs(sides.z + sides.w - 2.0 * middle) +
                   abs(corners.y + corners.w - 2.0 * sides.y);
  float bendRight = abs(corners.x + corners.y - 2.0 * sides.z) + 2.0 * abs(sides.x + sides.y - 2.0 * middle) +
                    abs(corners.z + corners.w - 2.0 * sides.w);
  bool horizontal = bendDown >= bendRight;
  vec2 steps = (horizontal ? sides.zw : sides.xy) - middle;
  bool backwards = abs(steps.x) >= abs(steps.y);
  float contrast = backwards ? steps.x : steps.y;
  vec2 along = horizontal ? vec2(1, 0) : vec2(0, 1);
  vec2 across = backwards ? -along.yx : along.yx;

  vec2 behind = findEnd(pixel, across, -along, middle + 0.5 * contrast, abs(contrast));
  vec2 ahead = findEnd(pixel, across, along, middle + 0.5 * contrast, abs(contrast));
  vec2 nearer = behind.x < ahead.x ? behind : ahead;
  float edgeBlend = (nearer.y < 0.0) != (contrast > 0.0) ? 0.5 - nearer.x / (behind.x + ahead.x) : 0.0;
  float lonely = abs(dot(2.0 * sides + corners, vec4(1.0 / 12.0)) - middle) / range;
  float blend = max(edgeBlend, square(smoothstep(0.0, 1.0, lonely)) * SUBPIXEL_STRENGTH);

  vec4 other = colorAt(pixel + across);
  vec2 weights = vec2(1.0 - blend, blend) / (1.0 + vec2(maxOf(smoothed.rgb), maxOf(other.rgb)));
  smoothed = (smoothed * weights.x + other * weights.y) / (weights.x + weights.y);
}
