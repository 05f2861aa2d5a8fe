#include "stages/geometry/gbuffer/gbuffer.hpp"

#include "shaders.hpp"
#include "stages/geometry/gbuffer/params.h"

namespace kerare {

GBuffer addGBuffer(const Frame& frame, const Visibility& visibility, Image depthTarget, const CoarseSamples& samples,
                   const Layers& layers) {
  Graph& graph = frame.graph;
  constexpr float greatestStored = 60000;
  const MaterialStore& materials = frame.world.materials();
  const GBuffer gbuffer{
      .depth = depthTarget ? depthTarget : graph.image("opaque depth", frame.view.size, Format::R32f),
      .surface = graph.image(layers.heads ? "layer surface" : (samples ? "packed surface" : "surface"), frame.view.size,
                             Format::Rgba32ui),
      .emissionUnit = std::max(1 / frame.preExposure, materials.brightestEmission() / greatestStored),
      .samples = samples};
  Pass pass = graph.pass(layers.heads ? "layer g-buffer" : "g-buffer");
  const FillGBufferParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                                 .samples = samples.read(pass),
                                 .pixels = pass.read(visibility.pixels),
                                 .layers = {pass.read(layers.heads), pass.read(layers.list)},
                                 .emissionScale = 1 / gbuffer.emissionUnit};
  const uint flags = layers.heads ? materials.transparentFlags() : materials.opaqueFlags();
  pass.fullscreen(shaders::fillGbuffer.with("MATERIAL_FLAGS", flags | (frame.world.hasLinesOrPoints() ? MESH_LINES : 0))
                      .with("COARSE", samples.quads)
                      .with("NEAREST_LAYER", layers.heads)
                      .with("SCATTERS", !materials.profiles().empty()),
                  params, Canvas{{gbuffer.depth, gbuffer.surface}});
  return gbuffer;
}

}  // namespace kerare
