#pragma once

#include "stages/effects/particles/clouds.hpp"
#include "stages/effects/particles/mesh_particles.hpp"
#include "stages/effects/particles/simulation.hpp"
#include "stages/effects/particles/sprites.hpp"

namespace kerare {

/// Brings every emitter's particles to the scene's time. The swarms hold until the view's next frame.
std::vector<Swarm> addParticles(const Frame& frame, const GBuffer& gbuffer);

/// Room for how far particles spoil TAA's history. Empty if none is drawn before it.
History<Image> makeParticleMask(const Frame& frame, const std::vector<Swarm>& swarms);

}  // namespace kerare
