// How a particle looks at its age. Needs `params.system`.
#ifndef KERARE_STAGES_EFFECTS_PARTICLES_PARTICLE_SYSTEM_GLSL
#define KERARE_STAGES_EFFECTS_PARTICLES_PARTICLE_SYSTEM_GLSL

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/particles/particle_access.glsl"

struct Look {
  vec3 position;  // relative to the eye
  vec3 velocity;
  float age, fraction;
  float angle, turning;  // radians, and radians a second
  uint seed;
  vec3 albedo, emission;
  float opacity, radius;
};

// Negative if the slot is empty.
float ageIn(uint slot) { return loadParticle(params.system.particles, slot).age; }

vec3 positionIn(uint slot) { return params.system.anchor + loadParticle(params.system.particles, slot).position; }

Look lookOf(uint slot) {
  LiveParticle particle = loadParticle(params.system.particles, slot);
  vec3 random = 2.0 * threeOf(hash32(particle.seed + 5u)) - 1.0;
  float along = min(particle.lifeFraction, 0.99999) * float(CURVE_SPANS);
  int first = 4 * floorToInt(along);
  vec2 values[4];
  [[unroll]] for (int i = 0; i < 4; ++i)
    values[i] =
        mix(loadVec2(params.system.curves, first + i), loadVec2(params.system.curves, first + 4 + i), fract(along));
  return Look(params.system.anchor + particle.position, particle.velocity, particle.age, particle.lifeFraction,
              PI * random.x * sign(params.system.spin) + params.system.spin * random.y * particle.spinTime,
              particle.spinTime < particle.age ? 0.0 : params.system.spin * random.y, particle.seed,
              vec3(values[0], values[1].x), vec3(values[2], values[3].x), values[1].y,
              values[3].y * (1.0 + params.system.variation * random.z));
}

// Of a mesh, about an axis of its own, by Rodrigues's formula.
mat3 rotationOf(Look look, float angle) {
  vec3 axis = fromOctahedron(2.0 * threeOf(hash32(look.seed + 7u)).xy - 1.0);
  mat3 crossed = mat3(0.0, axis.z, -axis.y, -axis.z, 0.0, axis.x, axis.y, -axis.x, 0.0);
  return mat3(cos(angle)) + crossed * sin(angle) + outerProduct(axis, axis) * (1.0 - cos(angle));
}

// The fraction is the fraction of the next frame.
float flipbookFrame(Look look, float frames, float rate) {
  return rate > 0.0 ? mod(frames * oneOf(hash32(look.seed + 6u)) + look.age * rate, frames)
                    : look.fraction * (frames - 1.0);
}

// Whether a sphere, whose middle is given along the view's axes, may be in view.
bool mayBeSeen(GpuView view, vec3 viewPosition, float radius) {
  vec2 halfPlane = abs(view.planePerPixel) * (0.5 * vec2(view.size) + 2.0);
  vec2 middle = planeAt(view, 0.5 * vec2(view.size));
  float scale = perspectiveScaleAt(view, viewPosition.z);
  vec2 reach = halfPlane * scale + radius * (1.0 + (halfPlane + abs(middle)) * view.perspective);
  return viewPosition.z + radius > 0.0 && all(lessThan(abs(viewPosition.xy - middle * scale), reach));
}

#endif
