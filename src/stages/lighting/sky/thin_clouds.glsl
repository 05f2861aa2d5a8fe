// The thin, high layer of clouds: a sheet of noise that stands still.
#ifndef KERARE_STAGES_SKY_THIN_CLOUDS_GLSL
#define KERARE_STAGES_SKY_THIN_CLOUDS_GLSL

#include "shaderlib/value_noise.glsl"
#include "stages/lighting/sky/atmosphere.glsl"

const float SHEET_RADIUS = PLANET_RADIUS + 2.6;

float distanceToSheet(vec3 direction) { return distanceOut(PLANET_RADIUS + SKY_ALTITUDE, direction.y, SHEET_RADIUS); }

// Octaves finer than `blur` kilometres are left at their mean.
float sheetThickness(float cover, vec2 at, float blur, int octaves) {
  float sum = 0.0;
  float size = 2.6;
  float weight = 0.5;
  for (int i = 0; i < octaves; ++i, size /= 2.15, weight *= 0.6) {
    sum += (valueNoise(at / size + 7.3) - 0.5) * weight * saturate(size / blur - 1.0);
    at = mat2(0.8, 0.6, -0.6, 0.8) * at;
  }
  return max(sum + 0.62 * (cover - 0.5), 0.0);
}

float sheetTransmittance(float thickness) { return exp(-thickness * (4.0 + 70.0 * thickness)); }

#endif
