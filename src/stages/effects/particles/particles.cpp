#include "stages/effects/particles/particles.hpp"

#include <algorithm>

namespace kerare {

std::vector<ParticleSystem> addParticles(const Frame& frame, const GBuffer& gbuffer) {
  return frame.viewState<ParticleStage>().add(
      frame.graph, frame, frame.settings<ParticleSettings>(),
      {frame.uploader, frame.textures, frame.deviceState<WindStore>(), gbuffer, frame.role.age > 0});
}

History<Image> makeParticleMask(const Frame& frame, const std::vector<ParticleSystem>& systems) {
  if (std::ranges::all_of(systems, [](const ParticleSystem& system) { return isLate(system.emitter); })) return {};
  if (frame.temporal) return frame.graph.history("particle mask", frame.view.size, Format::R8, Resized::Keep);
  return {frame.graph.image("particle mask", frame.view.size, Format::R8), {}};
}

}  // namespace kerare
