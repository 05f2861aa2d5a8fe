#ifndef KERARE_STAGES_VEGETATION_BENDING_GLSL
#define KERARE_STAGES_VEGETATION_BENDING_GLSL

// A plant in the wind: the whole leans, and boughs and leaves wave on top of that (Sousa 2007, "Vegetation Procedural
// Animation and Shading in Crysis"). All follows from the time, so the frame before is worked out and not kept.

#include "frame/surfaces/triangle.glsl"
#include "shaderlib/math.glsl"
#include "stages/geometry/vegetation/params.h"

layout(local_size_x = PLANT_GROUP) in;
layout(constant_id = 2) const bool IN_A_FIELD = false;
PARAMS(PlantParams);

// Nearly a sine, with a period of 1.
vec4 smoothWaves(vec4 phases) {
  vec4 x = abs(2.0 * fract(phases) - 1.0);
  return 2.0 * x * x * (3.0 - 2.0 * x) - 1.0;
}

// As `params.wind`, for now and for a frame ago. Vertices that many plants share must not feel the local sources.
mat2 windsAt(vec3 position, bool isShared) {
  mat2 winds = mat2(params.wind, params.wind);
  [[dont_unroll]] for (int i = 0; IN_A_FIELD && i < 2; ++i) {
    float time = params.field.now - float(i) * params.elapsed;
    vec2 wind = (isShared ? weatherAt(params.field, position, time) : sceneWindAt(params.field, position, time)).xz *
                params.bending;
    winds = mat2(winds[1], wind * min(length(params.wind) / (length(wind) + 1e-20), 1.0));
  }
  return winds;
}

// `phases` tell one plant's swaying from another's.
mat2 leanOf(mat2 winds, vec4 phases) {
  mat2 lean;
  [[unroll]] for (int i = 0; i < 2; ++i) {
    vec2 wind = winds[i];
    vec4 waves = smoothWaves(phases - params.times[i] * vec4(0.15625, 0.40625, 0.875, 0.328125));
    lean[i] = wind * (0.5 + dot(waves.xyz, vec3(0.28, 0.16, 0.06))) + vec2(-wind.y, wind.x) * (0.2 * waves.w);
  }
  return lean;
}

// `rest` is from the root, in heights of the plant.
vec3 bent(vec3 rest, vec3 flutter, vec2 lean, vec2 wind, float time) {
  vec3 leaning = rest + vec3(lean, 0.0).xzy * square(max(rest.y, 0.0));
  leaning *= sqrt(dot(rest, rest) / (dot(leaning, leaning) + 1e-20));
  vec4 waves = smoothWaves(rest * mat4x3(1.9, 1.3, 1.1, -1.4, 2.3, 2.1, 23.0, 17.0, 29.0, -31.0, 13.0, 19.0) +
                           time * vec4(0.5625, 0.8125, 2.375, 3.125));
  float strength = length(wind);
  leaning.y += (waves.x + waves.y) * (0.3 * strength * min(length(rest.xz), 0.5));
  return leaning + flutter * ((waves.z + waves.w) * 0.1 * strength);
}

uint tinted(uint color, uint variant) {
  vec3 taken =
      abs(fract(vec3(0.1, 0.2, 0.75) + float(variant) / float(PLANT_VARIANTS)) * 2.0 - 1.0) * vec3(1.0, 0.7, 0.9);
  return packUnorm4x8(unpackUnorm4x8(color) * vec4(sqrt(max(1.0 - params.variation * taken, 0.0)), 1.0));
}

#endif
