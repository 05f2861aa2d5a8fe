// Colours that stand for numbers, in linear light.
#ifndef KERARE_STAGES_DEBUG_PALETTE_GLSL
#define KERARE_STAGES_DEBUG_PALETTE_GLSL

#include "shaderlib/math.glsl"

// The linear value that a display shows as this one.
vec3 shownAs(vec3 value) {
  return mix(pow((value + 0.055) / 1.055, vec3(2.4)), value / 12.92, lessThan(value, vec3(0.04045)));
}

// Neighbouring numbers get hues far apart.
vec3 colorOfId(uint id) {
  uint bits = id * 2654435769u;
  vec3 hue = 0.5 + 0.5 * cos(2.0 * PI * (float(bits >> 8) / 16777216.0 + vec3(0.0, 2.0, 1.0) / 3.0));
  return shownAs(mix(hue, vec3(1.0), 0.15 + 0.3 * float((bits >> 4) & 3u) / 3.0));
}

// Eight steps: blue, cyan, green, yellow, orange, red, magenta, and white for all beyond.
vec3 colorOfStep(uint index) {
  const vec3 steps[8] = {vec3(0.2, 0.35, 0.9), vec3(0.15, 0.75, 0.85), vec3(0.25, 0.8, 0.3),  vec3(0.95, 0.9, 0.2),
                         vec3(1.0, 0.55, 0.1), vec3(0.9, 0.15, 0.15),  vec3(0.9, 0.25, 0.85), vec3(1.0)};
  return shownAs(steps[min(index, 7u)]);
}

#endif
