#include "stages/gbuffer/gbuffer.hpp"

#include "shaders.hpp"
#include "stages/gbuffer/params.h"

namespace kerare {

GBuffer addGBuffer(Graph& graph, const FrameContext& frame, const Visibility& visibility, Image depth) {
  constexpr float greatestStored = 60000;
  const MaterialStore& materials = frame.world.materials();
  const GBuffer gbuffer{
      .depth = depth,
      .surface = graph.image("surface", frame.view.size, Format::Rgba32ui),
      .emissionUnit = std::max(1 / frame.preExposure, materials.brightestEmission() / greatestStored)};
  Pass pass = graph.pass("g-buffer");
  const FillGBufferParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                                 .pixels = pass.read(visibility.pixels),
                                 .emissionScale = 1 / gbuffer.emissionUnit};
  pass.fullscreen({shaders::fillGbuffer, materials.opaqueFlags() | (frame.world.hasLinesOrPoints() ? MESH_LINES : 0)},
                  params, Canvas{{gbuffer.depth, gbuffer.surface}});
  return gbuffer;
}

}  // namespace kerare
