// GPU particles: simulated, lit and radix-sorted in compute, and drawn as soft sprites (Lorach 2007, "Soft Particles"),
// ribbons or meshes. That each follows from its number and the time alone is our own scheme.
// Reads: the scene's emitters; the G-buffer or a distance field, to collide with; the lights; the fog; the wind.
// Writes: the particles over the picture; TAA's reactive mask; heat haze; density for the fog; volumes for shadows
// and reflections; lamps; the meshes of models.

#pragma once

#include "stages/effects/particles/mesh_particles.hpp"
#include "stages/effects/particles/model_particles.hpp"
#include "stages/effects/particles/particle_fog.hpp"
#include "stages/effects/particles/particle_lights.hpp"
#include "stages/effects/particles/simulation.hpp"
#include "stages/effects/particles/sprites.hpp"
#include "stages/effects/particles/volumes.hpp"

namespace kerare {

/// Brings every emitter's particles to the scene's time. The particle systems hold until the view's next frame.
std::vector<ParticleSystem> addParticles(const Frame& frame, const GBuffer& gbuffer);

/// Room for the particles' part of TAA's reactive mask. Empty if none is drawn before it.
History<Image> makeParticleMask(const Frame& frame, const std::vector<ParticleSystem>& systems);

}  // namespace kerare
