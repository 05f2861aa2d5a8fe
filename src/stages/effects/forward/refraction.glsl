// What is seen through glass: the opaque picture, shifted by refraction and blurred by roughness.
#ifndef KERARE_STAGES_FORWARD_REFRACTION_GLSL
#define KERARE_STAGES_FORWARD_REFRACTION_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "stages/effects/forward/layered_light.glsl"
#include "stages/effects/forward/params.h"

struct Refraction {
  vec2 shift;       // pixels
  vec2 dispersion;  // how much more for blue, and less for red
  float blurSquared;
};

vec2 exitShift(Shading shading, float ior) {
  Surface surface = shading.surface;
  GpuView view = params.lighting.view;
  vec3 exit =
      (surface.position + refract(-surface.toEye, surface.normal, 1.0 / max(ior, 1.0)) * shading.extras.thickness) *
      axesOf(view);
  return pixelOf(view, exit) - gl_FragCoord.xy;
}

void addRefraction(inout Refraction refraction, Shading shading) {
  refraction.blurSquared += square(transmissionAlpha(shading) * 0.3 * params.wholeHeight);
  if (!present(MATERIAL_VOLUME) || shading.extras.thickness == 0.0) return;
  float ior = shading.extras.ior;
  vec2 shift = exitShift(shading, ior);
  refraction.shift += shift;
  if (present(MATERIAL_DISPERSION))
    refraction.dispersion += exitShift(shading, ior + (ior - 1.0) * 0.025 * shading.extras.dispersion) - shift;
}

// A cubic B-spline from four bilinear taps (Sigg and Hadwiger 2005), so that a small level shows no squares.
vec4 sampleSmooth(uint level, vec2 uv) {
  uint image = params.behind + level;
  vec2 size = vec2((params.lighting.view.size + (1u << level) - 1u) >> level);
  vec2 center = floor(uv * size - 0.5) + 0.5;
  vec2 f = uv * size - center;
  vec2 g = 1.0 - f;
  vec2 near = 2.0 / 3.0 - f * f * (1.0 - 0.5 * f);
  vec2 last = f * f * f / 6.0;
  vec2 low = g * g * g / 6.0 + near;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < (level == 0u ? 1 : 4); ++i) {
    bvec2 high = bvec2(i % 2, i / 2);
    vec2 at = level == 0u ? uv : (center + mix(near / low - 1.0, last / (1.0 - low) + 1.0, high)) / size;
    vec2 weights = level == 0u ? vec2(1.0) : mix(low, 1.0 - low, high);
    sum += textureLod(nonuniformEXT(sampler2D(images[nonuniformEXT(image)], samplers[SAMPLER_LINEAR])), at, 0.0) *
           (weights.x * weights.y);
  }
  return sum;
}

vec4 sampleBehind(vec2 shift, float blurSquared, float glassDepth) {
  vec2 uv = (gl_FragCoord.xy + shift) * params.lighting.view.uvPerPixel;
  // What stands in front of the glass cannot be seen through it.
  if (nearest(params.lighting.gbuffer.depth, uv).x < glassDepth) uv = gl_FragCoord.xy * params.lighting.view.uvPerPixel;
  float level = present(MATERIAL_FROSTED) ? min(0.5 * log2(1.0 + blurSquared), float(BACKDROP_LEVELS)) : 0.0;
  vec4 sum = vec4(0.0);
  for (float whole = floor(level); whole < level + 1.0 && whole <= float(BACKDROP_LEVELS); ++whole) {
    sum += sampleSmooth(uint(roundToInt(whole)), uv) * (1.0 - abs(level - whole));
  }
  return sum;
}

// The colour, and how much of each channel is covered.
mat2x3 seenThroughGlass(Refraction refraction, float glassDepth) {
  mat2x3 seen = mat2x3(0.0);
  bool split = present(MATERIAL_DISPERSION) && refraction.dispersion != vec2(0.0);
  for (int i = 0; i < (split ? 5 : 1); ++i) {
    float along = split ? 0.5 * float(i) - 1.0 : 0.0;
    vec3 weights = split ? max(1.0 - abs(along - vec3(-1, 0, 1)), 0.0) / vec3(1.5, 2.0, 1.5) : vec3(1.0);
    vec4 tap = sampleBehind(refraction.shift + refraction.dispersion * along, refraction.blurSquared, glassDepth);
    seen += mat2x3(tap.rgb * weights, tap.a * weights);
  }
  return seen;
}

#endif
