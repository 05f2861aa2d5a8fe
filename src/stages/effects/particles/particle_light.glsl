// The light on a whole particle. Needs `params.air`.
#ifndef KERARE_STAGES_PARTICLES_PARTICLE_LIGHT_GLSL
#define KERARE_STAGES_PARTICLES_PARTICLE_LIGHT_GLSL

#include "frame/air/air_light.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/effects/particles/particle_system.glsl"

// One point of a large particle would make it blink as it crossed the edge of a shadow.
int pointsToLight(Look look) {
  return look.radius > 8.0 * pixelSizeAt(params.air.view, dot(look.position, params.air.view.forward)) ? 8 : 1;
}

// The radiance that it scatters, and towards its light by as much as that comes from one side.
Scattered lightOn(Look look, inout LitSides sides) {
  Scattered sum = Scattered(vec3(0.0), vec3(0.0));
  if (params.system.lit == 0u) return sum;
  GpuView view = params.air.view;
  vec3 away = view.perspective != 0.0 ? safeNormalize(look.position) : view.forward;
  int points = pointsToLight(look);
  for (int i = 0; i < points; ++i) {
    vec2 random = hammersley(uint(i), 8u);
    vec3 aside = points > 1 ? fromOctahedron(2.0 * random - vec2(1.0, 0.875)) * (0.5 * look.radius) : vec3(0.0);
    Scattered here = directInAir(
        AirPath(look.position, look.position, look.position + aside, away, 2.0 * look.radius, params.system.anisotropy),
        true, sides);
    sum = Scattered(sum.radiance + here.radiance / float(points), sum.lean + here.lean / float(points));
  }
  sum.radiance += ambientInAir(look.position, away, params.system.anisotropy);
  return Scattered(sum.radiance * look.albedo, sum.lean / (luminance(sum.radiance) + 1e-30));
}

#endif
