// From exposed radiance to what a display can show, both linear.
#ifndef KERARE_STAGES_FINISH_TONE_CURVES_GLSL
#define KERARE_STAGES_FINISH_TONE_CURVES_GLSL

#include "shaderlib/math.glsl"
#include "stages/camera/finish/params.h"

// Khronos PBR Neutral: under even white light a surface shows its base colour, and only highlights are compressed.
vec3 neutralCurve(vec3 color) {
  const float fresnel = 0.04;
  const float knee = 0.8 - fresnel;
  const float desaturation = 0.15;
  float minimum = minOf(color);
  color -= minimum < 2.0 * fresnel ? minimum - minimum * minimum / (4.0 * fresnel) : fresnel;
  float peak = max(maxOf(color), knee);
  float compressed = 1.0 - square(1.0 - knee) / (peak + 1.0 - 2.0 * knee);
  return mix(vec3(compressed), color * (compressed / peak), 1.0 / (desaturation * (peak - compressed) + 1.0));
}

// A power toe, a straight middle and an exponential shoulder (Uchimura 2017, "HDR Theory and Practice").
vec3 segmentedCurve(vec3 x) {
  const float middleStart = 0.22;
  const float shoulderStart = middleStart + 0.4 * (1.0 - middleStart);
  vec3 toe = middleStart * pow(max(x / middleStart, 1e-9), vec3(1.33));
  vec3 shoulder = 1.0 - (1.0 - shoulderStart) * exp((shoulderStart - x) / (1.0 - shoulderStart));
  return mix(mix(toe, x, smoothstep(0.0, middleStart, x)), shoulder, greaterThan(x, vec3(shoulderStart)));
}

// Hable 2010, "Uncharted 2: HDR Lighting".
vec3 hableShape(vec3 x) { return (x * (0.15 * x + 0.05) + 0.004) / (x * (0.15 * x + 0.5) + 0.06) - 0.02 / 0.3; }
vec3 hableCurve(vec3 color) { return hableShape(2.0 * color) / hableShape(vec3(11.2)); }

// Hill's fit of the ACES reference and sRGB output transforms.
vec3 acesCurve(vec3 color) {
  const mat3 acesFromSrgb = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
  const mat3 srgbFromAces = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
  vec3 x = acesFromSrgb * color / 0.6;
  return srgbFromAces * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.4329510) + 0.238081));
}

vec3 applyToneCurve(uint curve, vec3 color) {
  if (curve == TONE_NEUTRAL) color = neutralCurve(color);
  if (curve == TONE_SEGMENTED) color = segmentedCurve(color);
  if (curve == TONE_HABLE) color = hableCurve(color);
  if (curve == TONE_ACES) color = acesCurve(color);
  return saturate(color);
}

// For a display that goes up to `peak`: the same shadows and middle tones, but highlights keep rising.
vec3 applyHdrToneCurve(uint curve, vec3 color, float peak) {
  const float pivot = 0.6;
  float held = inversesqrt(1.0 + square(maxOf(color) / pivot));
  color = applyToneCurve(curve, color * held) / held;
  float knee = 0.5 * peak;
  float brightest = max(maxOf(color), knee);
  float compressed = peak - knee * knee / brightest;
  return mix(vec3(compressed), color * (compressed / brightest), 1.0 / (0.15 * (brightest - compressed) / peak + 1.0));
}

// The curve and constants of the ACES 1.3 reference gamut compression. A channel that is far below the greatest is
// raised a little, so that a pure colour turns white as it burns out, and does not clip to a flat patch.
vec3 compressGamut(vec3 color) {
  const vec3 threshold = vec3(0.815, 0.803, 0.880);
  const vec3 limit = vec3(1.147, 1.264, 1.312);
  const vec3 power = vec3(1.2);
  const vec3 scale = (limit - threshold) / pow(pow((1.0 - threshold) / (limit - threshold), -power) - 1.0, 1.0 / power);
  float greatest = max(maxOf(color), 1e-9);
  vec3 beyond = max(1.0 - color / greatest - threshold, 1e-9);
  return color + greatest * beyond * (1.0 - pow(1.0 + pow(beyond / scale, power), -1.0 / power));
}

#endif
