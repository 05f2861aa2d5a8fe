#include "stages/effects/particles/clouds.hpp"

#include <algorithm>

#include "shaders.hpp"

namespace kerare {

Box boundsOfClouds(const std::vector<Swarm>& swarms) {
  Box bounds;
  for (const Swarm& swarm : swarms) {
    if (swarm.emitter.fogDensity > 0) bounds.add(swarm.bounds);
  }
  return bounds;
}

FogClouds addClouds(const Frame& frame, const std::vector<Swarm>& swarms, const std::optional<GpuFogGrid>& froxels) {
  if (!froxels) return {};
  Graph& graph = frame.graph;
  const GpuFogGrid& grid = *froxels;
  float densest = 0;
  for (const Swarm& swarm : swarms) densest = std::max(densest, swarm.emitter.fogDensity);
  if (densest == 0) return {};
  const uvec3 size(coarseSize(grid));
  const FogClouds clouds{graph.buffer("particle density", sizeof(uvec4) * size.x * size.y * size.z),
                         densest / CLOUD_UNITS};
  graph.layOut(clouds.cells, Format::Rgba32ui, size);
  graph.pass("splat particles").fill(clouds.cells, 0);
  for (const Swarm& swarm : swarms) {
    if (swarm.emitter.fogDensity == 0) continue;
    Pass pass = graph.pass("splat particles");
    const SplatParticlesParams params{swarm.read(pass),
                                      pass.write(clouds.cells),
                                      frame.view.gpu(),
                                      grid,
                                      size,
                                      swarm.emitter.fogDensity / densest * CLOUD_UNITS};
    pass.dispatch(shaders::splatParticles, params, uvec2(swarm.groups(), CLOUD_THREADS));
  }
  return clouds;
}

}  // namespace kerare
