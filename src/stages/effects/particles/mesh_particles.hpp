#pragma once

#include "frame/air/air_light.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/particle_system.hpp"

namespace kerare {

/// Draws the particle systems of meshes into the opaque picture and its depth, and starts TAA's `mask`. Returns whether
/// there are any.
bool addMeshParticles(const Frame& frame, const std::vector<ParticleSystem>& systems, const AirLight& air, Image color,
                      Image depth, Image mask);

}  // namespace kerare
