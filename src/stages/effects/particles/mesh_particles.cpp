#include "stages/effects/particles/mesh_particles.hpp"

#include "shaders.hpp"
#include "stages/effects/particles/sort.hpp"

namespace kerare {
namespace {

Image addParticleDepth(Graph& graph, Image depth, float unit) {
  const Image tested = graph.image("particle depth", depth.size(), Format::Depth32);
  Pass pass = graph.pass("mesh particles");
  pass.draw({.vertex = shaders::fullscreen, .fragment = shaders::seedDepth, .depth = gpu::DepthTest::Nearer},
            SeedDepthParams{pass.read(depth), unit}, {{Target(tested, gpu::Load::Zero)}}, 3);
  return tested;
}

}  // namespace

bool addMeshParticles(const Frame& frame, const std::vector<ParticleSystem>& systems, const AirLight& air, Image color,
                      Image depth, Image mask) {
  Graph& graph = frame.graph;
  const auto depthUnit = static_cast<float>(frame.focus / 64);
  Image tested;
  for (const ParticleSystem& system : systems) {
    const ParticleEmitter& emitter = system.emitter;
    if (emitter.form != ParticleEmitter::Form::Mesh) continue;
    const Buffer posed = graph.buffer("posed particles", system.count * sizeof(MeshParticle));
    const Buffer keys = graph.buffer("particle keys", system.count * sizeof(uint));
    Pass pose = graph.pass("light particles");
    const PoseMeshesParams posing{air.read(pose, frame),   system.read(pose),
                                  pose.write(posed),       pose.write(keys),
                                  system.assets.meshReach, static_cast<float>(emitter.columns * emitter.rows),
                                  emitter.frameRate};
    pose.dispatch(air.program(shaders::poseMeshes, ~0U), posing, uvec2(system.groups(), 1));
    const SortedParticles seen =
        addParticleSort(graph, keys, static_cast<uint>(system.assets.corners->size() / sizeof(GpuSoupVertex)));

    const gpu::Load maskLoad = tested ? gpu::Load::Keep : gpu::Load::Zero;
    if (!tested) tested = addParticleDepth(graph, depth, depthUnit);
    Pass draw = graph.pass("mesh particles");
    const DrawMeshesParams params{.posed = draw.read(posed),
                                  .order = draw.read(seen.order),
                                  .corners = system.assets.corners->address(),
                                  .view = frame.view.gpu(),
                                  .grid = vec2(emitter.columns, emitter.rows),
                                  .image = system.assets.image(),
                                  .cutoff = emitter.cutoff,
                                  .near = static_cast<float>(frame.view.near),
                                  .depthUnit = depthUnit};
    draw.draw({.vertex = shaders::meshParticleCorners,
               .fragment = shaders::meshParticlePixels,
               .depth = gpu::DepthTest::Nearer},
              params,
              {{{color, gpu::Load::Keep}, {mask, maskLoad}, {depth, gpu::Load::Keep}, {tested, gpu::Load::Keep}}},
              seen.early);
  }
  return static_cast<bool>(tested);
}

}  // namespace kerare
