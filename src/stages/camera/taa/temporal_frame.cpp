#include "stages/camera/taa/temporal_frame.hpp"

#include <algorithm>

namespace kerare {

TemporalFrame::TemporalFrame(const Frame& frame, const TaaInputs& inputs)
    : picture(inputs),
      history(frame.graph.history("taa", inputs.motionVectors.view.size, inputs.color.format(), Resized::Keep)),
      changes(findShadingChanges(frame)),
      historyScale(frame.preExposure / frame.previousPreExposure),
      onCpu(frame.graph.device().capabilities().isCpu) {}

GpuTemporal TemporalFrame::read(Pass& pass) const {
  const History<Image>& particles = picture.particles;
  GpuTemporal temporal{.motionVectors = picture.motionVectors.read(pass),
                       .color = pass.read(picture.color),
                       .reactive = pass.read(picture.reactive),
                       .history = pass.read(history.previous),
                       .previousDepth = pass.read(picture.previousDepth),
                       .particles = pass.read(particles.current),
                       .previousParticles = pass.read(particles.previous ? particles.previous : particles.current),
                       .previousTexelJitter = picture.motionVectors.texelJitter(true),
                       .historyScale = historyScale,
                       .lightChanged = changes.light ? 1U : 0U,
                       .decalsChanged = std::ranges::max(changes.decals)};
  std::ranges::copy(changes.decals, std::begin(temporal.repainted));
  return temporal;
}

gpu::Program TemporalFrame::program(const gpu::Shader& shader) const {
  return shader.with("HAS_HISTORY", history.previous && picture.previousDepth)
      .with("SKIPS_EVEN_QUADS", onCpu)
      .with("HAS_MOTION", picture.motionVectors.hasMotion())
      .with("HAS_REACTIVE_MASK", picture.reactive)
      .with("HAS_PARTICLES", picture.particles.current);
}

}  // namespace kerare
