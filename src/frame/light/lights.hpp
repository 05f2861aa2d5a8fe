#pragma once

#include "frame/air/particle_volumes.hpp"
#include "frame/light/shadows.hpp"

namespace kerare {

/// The frame's lights on the GPU.
struct Lights {
  Buffer list, shadowMaps, cells, indices, rooms;
  ShadowImages sunAtlas, localAtlas;
  GpuLights constants{};  ///< all but the addresses and images
  uint sunCount = 0;
  uint features = 0;
  ParticleVolumes particles{};

  [[nodiscard]] Lights through(const ParticleVolumes& volumes) const {
    Lights lights = *this;
    lights.particles = volumes;
    lights.features |= volumes.densities ? LIGHTING_PARTICLE_SHADOWS : 0;
    return lights;
  }

  GpuLights read(Pass& pass) const {
    GpuLights lights = constants;
    lights.rooms = pass.read(rooms);
    lights.list = pass.read(list);
    lights.shadowMaps = pass.read(shadowMaps);
    lights.grid.cells = pass.read(cells);
    lights.grid.indices = pass.read(indices);
    lights.particles = particles.readShadows(pass);
    lights.sunAtlas = sunAtlas.read(pass);
    lights.localAtlas = localAtlas.read(pass);
    return lights;
  }
};

}  // namespace kerare
