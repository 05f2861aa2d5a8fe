#version 460
// The height and the slope of deep water after a heap exp(-r²) is let go, where g is 1: the Hankel transform of that
// heap, each of whose waves swings at the root of its number (Lamb 1932, "Hydrodynamics", article 255).

#include "shaderlib/math.glsl"
#include "stages/effects/wakes/params.h"

PARAMS(WakeParams);
layout(location = 0) out vec2 heightAndSlope;

// J0 and J1: by their series near 0, and by their waves farther out.
vec2 bessels(float x) {
  if (x > 6.0) {
    vec2 phases = x - vec2(0.25, 0.75) * PI + vec2(-0.125, 0.375) / x;
    return sqrt(2.0 / (PI * x)) * cos(phases);
  }
  vec2 term = vec2(1.0, 0.5 * x);
  vec2 sum = term;
  [[unroll]] for (int i = 1; i < 12; ++i) {
    term *= -0.25 * x * x / (float(i) * vec2(i, i + 1));
    sum += term;
  }
  return sum;
}

void main() {
  const float numbers = 160.0;
  const float greatest = 5.5;
  vec2 place = (gl_FragCoord.xy - 0.5) / float(RING_TABLE_SIDE - 1) * vec2(RING_REACH, RING_AGES);
  heightAndSlope = vec2(0.0);
  for (float i = 0.5; i < numbers; ++i) {
    float k = i * (greatest / numbers);
    // Short waves die first.
    float amplitude = 0.5 * k * exp(-k * k * (0.25 + 0.004 * place.y)) * cos(sqrt(k) * place.y);
    heightAndSlope += bessels(k * place.x) * vec2(1.0, -k) * (amplitude * greatest / numbers);
  }
}
