// How a particle looks at its age. Needs `params.swarm`.
#ifndef KERARE_STAGES_PARTICLES_SWARM_GLSL
#define KERARE_STAGES_PARTICLES_SWARM_GLSL

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/particles/particle_access.glsl"

struct Look {
  vec3 position;  // relative to the eye
  vec3 velocity;
  float age, share;
  float angle;
  uint seed;
  vec3 albedo, emission;
  float opacity, radius;
};

// Negative if the slot is empty.
float ageIn(uint slot) { return loadParticle(params.swarm.particles, slot).age; }

vec3 positionIn(uint slot) { return params.swarm.anchor + loadParticle(params.swarm.particles, slot).position; }

Look lookOf(uint slot) {
  GpuSwarm swarm = params.swarm;
  LiveParticle particle = loadParticle(swarm.particles, slot);
  vec3 random = 2.0 * threeOf(scramble(particle.seed + 5u)) - 1.0;
  float along = min(particle.lifeFraction, 0.99999) * float(CURVE_SPANS);
  int first = 4 * floorToInt(along);
  vec2 values[4];
  [[unroll]] for (int i = 0; i < 4; ++i)
    values[i] = mix(loadVec2(swarm.curves, first + i), loadVec2(swarm.curves, first + 4 + i), fract(along));
  return Look(swarm.anchor + particle.position, particle.velocity, particle.age, particle.lifeFraction,
              PI * random.x * sign(swarm.spin) + swarm.spin * random.y * particle.spinTime, particle.seed,
              vec3(values[0], values[1].x), vec3(values[2], values[3].x), values[1].y,
              values[3].y * (1.0 + swarm.variation * random.z));
}

// The fraction is the share of the next frame.
float flipbookFrame(Look look, float frames, float rate) {
  return rate > 0.0 ? mod(frames * oneOf(scramble(look.seed + 6u)) + look.age * rate, frames)
                    : look.share * (frames - 1.0);
}

// Whether a sphere, whose middle is given along the view's axes, may be in view.
bool mayBeSeen(GpuView view, vec3 seen, float radius) {
  vec2 halfPlane = abs(view.planePerPixel) * (0.5 * vec2(view.size) + 2.0);
  vec2 reach = halfPlane * spreadAt(view, seen.z) + radius * (1.0 + halfPlane * view.perspective);
  return seen.z + radius > 0.0 && all(lessThan(abs(seen.xy), reach));
}

#endif
