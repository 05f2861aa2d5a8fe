#pragma once

#include "frame/air/air_light.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/particle_system.hpp"

namespace kerare {

struct VolumeJob {
  const std::vector<ParticleSystem>& systems;
  AirLight air;
  bool shadows = false;      ///< some light casts any
  bool reflections = false;  ///< some pass could show the particles in one
};

/// The volumes of the largest emitters that cast shadows or are reflected.
ParticleVolumes addParticleVolumes(const Frame& frame, const VolumeJob& job);

}  // namespace kerare
