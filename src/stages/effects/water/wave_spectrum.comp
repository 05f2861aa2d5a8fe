#version 460
// The waves of this moment, by frequency (Tessendorf 2001, "Simulating Ocean Water"), from Pierson and Moskowitz's
// spectrum with Bretschneider's parameters, and Longuet-Higgins' spread of directions.

#include "shaderlib/math.glsl"
#include "shaderlib/value_noise.glsl"
#include "stages/effects/water/params.h"

layout(local_size_x = WAVE_SIDE / 2) in;
PARAMS(WaveParams);

vec2 times(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }
vec2 timesI(vec2 a) { return vec2(-a.y, a.x); }

// The wave that runs along `n`, for a variance of 1 over all directions. The amplitude is the mean one, and only the
// phase is random, so that even one tile has the height that was asked for.
vec2 waveAlong(ivec2 n, uint cascade, float spread, float cycles) {
  float closeness = 0.5 + 0.5 * dot(normalize(vec2(n)), params.direction);
  float fraction = mix(square(closeness * closeness) * (64.0 / 35.0), closeness, spread) / PI;
  float angle = 2.0 * PI * fract(randomAt(n, cascade).x - cycles);
  return vec2(cos(angle), sin(angle)) * sqrt(0.5 * fraction);
}

void main() {
  uint cascade = gl_WorkGroupID.y / uint(WAVE_SIDE);
  ivec2 texel = ivec2(gl_GlobalInvocationID.xy) % WAVE_SIDE;
  ivec2 n = texel - (texel & WAVE_SIDE / 2) * 2;
  float radius = length(vec2(n));
  const float bandEnd = float(WAVE_SIDE / 4);
  vec4 displacements = vec4(0.0);
  vec4 slopes = vec4(0.0);
  if (radius >= (cascade == 0u ? 1.0 : bandEnd / WAVE_CASCADE_RATIO) &&
      radius < (cascade + 1u == uint(WAVE_CASCADES) ? 1.4 : 1.0) * bandEnd) {
    float peak = 2.0 * PI / params.peakLength;
    float apart = peak / WAVES_IN_A_TILE * pow(WAVE_CASCADE_RATIO, float(cascade));
    float k = radius * apart;
    float longer = square(peak / k);
    float amplitude = params.height * apart / k * sqrt(5.0 / 32.0 * longer * exp(-1.25 * longer));
    float cycles = round(sqrt(9.81 * k) * (WAVE_PERIOD / (2.0 * PI))) * params.phase;
    float spread = saturate(1.0 - 3.0 * peak / k);
    vec2 h = amplitude * (waveAlong(n, cascade, spread, cycles) + waveAlong(-n, cascade, spread, cycles) * vec2(1, -1));
    vec2 along = vec2(n) / radius;
    vec2 squeeze = -k * params.choppiness * h;
    // Every field is real, so two share one complex transform.
    displacements =
        vec4(timesI(h) * (along.x * params.choppiness + 1.0), timesI(h * (along.y * params.choppiness) + squeeze));
    slopes = vec4(times(h, vec2(-along.y, along.x)) * k, timesI(squeeze) - h * (k * k / peak));
  }
  uint index = (2u * cascade * uint(WAVE_SIDE) + uint(texel.y)) * uint(WAVE_SIDE) + uint(texel.x);
  params.target.at[index] = displacements;
  params.target.at[index + uint(WAVE_SIDE * WAVE_SIDE)] = slopes;
}
