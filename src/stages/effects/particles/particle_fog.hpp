#pragma once

#include "frame/air/fog.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/particle_system.hpp"

namespace kerare {

/// Around the particle systems that add to the fog; empty if none does.
Box boundsOfParticleFog(const std::vector<ParticleSystem>& systems);

ParticleFog addParticleFog(const Frame& frame, const std::vector<ParticleSystem>& systems,
                           const std::optional<GpuFogGrid>& froxels);

}  // namespace kerare
