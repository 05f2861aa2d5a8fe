#include "stages/geometry/gbuffer/gbuffer.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/geometry/gbuffer/params.h"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

/// For each shader, a list of the tiles in which it shows.
Buffer addBins(const Frame& frame, const Visibility& visibility, const CoarseSamples& samples, const Layers& layers,
               const ShaderList& bins) {
  Graph& graph = frame.graph;
  const uvec2 tiles = divideUp(frame.view.size, uvec2(TILE_SIDE));
  const uint wordsInAList = 4 + roundUp(tiles.x * tiles.y, 2U);
  std::vector<uint> numbers(bins.size());
  std::ranges::transform(bins, numbers.begin(), &Shader::number);
  const Buffer lists = graph.buffer("shader bins", bins.size() * wordsInAList * sizeof(uint));
  const Buffer shaders = graph.upload("shader numbers", gpu::bytesOf(numbers));
  graph.pass("bin pixels").fill(lists, 0);
  Pass pass = graph.pass("bin pixels");
  const BinPixelsParams params{.triangles = visibility.triangles(pass),
                               .samples = samples.read(pass),
                               .pixels = pass.read(visibility.pixels),
                               .layers = {pass.read(layers.heads), pass.read(layers.list)},
                               .shaders = pass.read(shaders),
                               .lists = pass.write(lists),
                               .size = frame.view.size,
                               .binCount = static_cast<uint>(bins.size()),
                               .wordsInAList = wordsInAList};
  pass.dispatch(shaders::binPixels.with("COARSE", samples.quads).with("NEAREST_LAYER", layers.heads), params, tiles);
  return lists;
}

}  // namespace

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
  const char* name = layers.heads ? "layer g-buffer" : "g-buffer";
  const auto paramsFor = [&](Pass& pass) {
    return FillGBufferParams{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                             .samples = samples.read(pass),
                             .pixels = pass.read(visibility.pixels),
                             .layers = {pass.read(layers.heads), pass.read(layers.list)},
                             .emissionScale = 1 / gbuffer.emissionUnit};
  };
  const uint flags = layers.heads ? materials.transparentFlags() : materials.opaqueFlags();
  const auto programOf = [&](const gpu::Shader& shader) {
    return shader.with("MATERIAL_FLAGS", flags | (frame.world.hasLinesOrPoints() ? MESH_LINES : 0))
        .with("COARSE", samples.quads)
        .with("NEAREST_LAYER", layers.heads)
        .with("SCATTERS", !materials.profiles().empty());
  };

  // A CPU skips a branch that none of a few pixels takes, which bins them for nothing. On a GPU, every pixel would pay
  // for the registers of the largest shader.
  const ShaderStore& store = materials.shaders();
  const auto variants = graph.device().capabilities().isCpu ? std::vector<const gpu::Variant*>()
                                                            : store.binnedVariantsOf(shaders::fillGbuffer);
  const ShaderList& bins = store[ShaderSet::EachSurface];
  const Buffer lists = variants.empty() ? Buffer() : addBins(frame, visibility, samples, layers, bins);
  const gpu::Shader& first = lists ? variants[0]->shader()
                             : graph.device().capabilities().isCpu
                                 ? store.variantOf(shaders::fillGbuffer, ShaderSet::Surfaces)
                                 : shaders::fillGbuffer;
  Pass whole = graph.pass(name);
  whole.fullscreen(programOf(first), paramsFor(whole), Canvas{{gbuffer.depth, gbuffer.surface}});
  for (std::size_t bin = 0; lists && bin < bins.size(); ++bin) {
    const std::size_t offset = bin * (lists.size() / bins.size());
    Pass pass = graph.pass(name);
    FillGBufferParams params = paramsFor(pass);
    params.tiles = {pass.read(lists) + offset, 2.0F * TILE_SIDE / vec2(frame.view.size)};
    params.shader = bins[bin]->number();
    pass.draw({.vertex = shaders::tileCorners, .fragment = programOf(variants[bin + 1]->shader())}, params,
              Canvas{{{gbuffer.depth, gpu::Load::Keep}, {gbuffer.surface, gpu::Load::Keep}}}, Indirect{lists, offset});
  }
  return gbuffer;
}

}  // namespace kerare
