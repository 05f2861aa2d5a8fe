#include "stages/effects/particles/particle_fog.hpp"

#include <algorithm>

#include "shaders.hpp"

namespace kerare {

Box boundsOfParticleFog(const std::vector<ParticleSystem>& systems) {
  Box bounds;
  for (const ParticleSystem& system : systems) {
    if (system.emitter.fogDensity > 0) bounds.add(system.bounds);
  }
  return bounds;
}

ParticleFog addParticleFog(const Frame& frame, const std::vector<ParticleSystem>& systems,
                           const std::optional<GpuFogGrid>& froxels) {
  if (!froxels) return {};
  Graph& graph = frame.graph;
  const GpuFogGrid& grid = *froxels;
  float densest = 0;
  for (const ParticleSystem& system : systems) densest = std::max(densest, system.emitter.fogDensity);
  if (densest == 0) return {};
  const uvec3 size(coarseSize(grid));
  const ParticleFog particleFog{graph.buffer("particle density", sizeof(uvec4) * size.x * size.y * size.z),
                                densest / PARTICLE_FOG_UNITS};
  graph.layOut(particleFog.cells, Format::Rgba32ui, size);
  graph.pass("splat particles").fill(particleFog.cells, 0);
  for (const ParticleSystem& system : systems) {
    if (system.emitter.fogDensity == 0) continue;
    Pass pass = graph.pass("splat particles");
    const SplatParticlesParams params{system.read(pass),
                                      pass.write(particleFog.cells),
                                      frame.view.gpu(),
                                      grid,
                                      size,
                                      system.emitter.fogDensity / densest * PARTICLE_FOG_UNITS};
    pass.dispatch(shaders::splatParticles, params, uvec2(system.groups(), PARTICLE_FOG_THREADS));
  }
  return particleFog;
}

}  // namespace kerare
