#include "stages/output/data_layers/data_layers.hpp"

#include "shaders.hpp"
#include "stages/output/data_layers/params.h"
#include "world/shader_store.hpp"

namespace kerare {

SurfaceData addSurfaceData(Graph& graph, const FrameContext& frame, const Visibility& visibility,
                           const Layers& layers) {
  const SurfaceData data{graph.image("normal and depth", frame.view.size, Format::Rgba32f),
                         graph.image("albedo and id", frame.view.size, Format::Rgba32f)};
  Pass pass = graph.pass("surface data");
  const SurfaceDataParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                                 .pixels = pass.write(visibility.pixels),
                                 .layers = {pass.read(layers.heads), pass.read(layers.list)}};
  const gpu::Shader& shader = frame.world.materials().shaders().variantOf(shaders::surfaceData, ShaderSet::Surfaces);
  pass.fullscreen(
      shader.with("MATERIAL_FLAGS", frame.world.materials().flags() | MESH_LINES).with("HAS_LAYERS", layers.heads),
      params, Canvas{{data.normalDepth, data.albedoId}});
  return data;
}

}  // namespace kerare
