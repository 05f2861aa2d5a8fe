#pragma once

#include "stages/effects/particles/params.h"
#include "support/rendering.hpp"

namespace kerare::test {

/// One white particle that is born at time 0 and stands still.
inline ParticleEmitter oneParticle(float diameter) {
  return {.rate = 0, .bursts = {{}}, .life = {10, 10}, .speed = {0, 0}, .diameter = {diameter}, .softness = 0};
}

/// The same, black and glowing.
inline ParticleEmitter oneGlowingParticle(float diameter, Color emission) {
  ParticleEmitter glow = oneParticle(diameter);
  glow.color = {{}};
  glow.emission = {emission};
  return glow;
}

/// The living particles of the scene's last emitter in a frame.
inline std::vector<Particle> livingParticles(const Scene& scene, const Shot& shot,
                                             const Settings& settings = rawSettings()) {
  std::vector<Particle> all = capture<Particle>("particles", [&] { renderer().frame(scene, shot, settings); });
  std::erase_if(all, [](const Particle& particle) { return particle.ageFraction.x < 0; });
  return all;
}

/// From where its emitter began.
inline vec3 positionOf(const Particle& particle) { return {particle.xy.x, particle.xy.y, particle.zVx.x}; }
inline vec3 velocityOf(const Particle& particle) { return {particle.zVx.y, particle.vyVz.x, particle.vyVz.y}; }

}  // namespace kerare::test
