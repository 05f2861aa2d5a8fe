#include "stages/gbuffer/gbuffer.hpp"

#include "shaders.hpp"
#include "stages/gbuffer/params.h"

namespace kerare {

GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility, bool keepDepth) {
  constexpr float greatestStored = 60000;
  const MaterialStore& materials = frame.world.materials();
  const History<Image> depth = keepDepth ? graph.history("depth", frame.view.size, Format::R32f)
                                         : History<Image>{graph.image("depth", frame.view.size, Format::R32f), {}};
  const GBuffer gbuffer{.depth = depth.current,
                        .surface = graph.image("surface", frame.view.size, Format::Rgba32ui),
                        .emissionUnit = std::max(1 / frame.preExposure, materials.brightestEmission() / greatestStored),
                        .previousDepth = depth.previous};
  Pass pass = graph.pass("g-buffer");
  const FillGBufferParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                                 .pixels = pass.read(visibility.pixels),
                                 .emissionScale = 1 / gbuffer.emissionUnit};
  pass.fullscreen({shaders::fillGbuffer, materials.flags()}, params, Canvas{{gbuffer.depth, gbuffer.surface}});
  return gbuffer;
}

}  // namespace kerare
