#include "stages/output/data_layers/data_layers.hpp"

#include "frame/camera/bent_lens.hpp"
#include "shaders.hpp"
#include "stages/output/data_layers/params.h"
#include "world/shader_store.hpp"

namespace kerare {

void addSurfaceData(Graph& graph, const FrameContext& frame, const Visibility& visibility, const Layers& layers,
                    Buffer ids, const DataTargets& targets) {
  Pass pass = graph.pass("surface data");
  const SurfaceDataParams params{.resolve = frame.resolve(pass, visibility, graph.device().capabilities()),
                                 .pixels = layers.heads ? pass.write(visibility.pixels) : pass.read(visibility.pixels),
                                 .layers = {pass.read(layers.heads), pass.read(layers.list)},
                                 .ids = pass.read(ids),
                                 .targets = targets.write(pass)};
  const gpu::Shader& shader = frame.world.materials().shaders().variantOf(shaders::surfaceData, ShaderSet::Surfaces);
  pass.fullscreen(shader.with("MATERIAL_FLAGS", frame.world.materials().flags() | MESH_LINES)
                      .with("HAS_LAYERS", layers.heads)
                      .with("HAS_MATERIALS", targets.normals || targets.albedos),
                  params, Canvas{{targets.depth, targets.id}});
}

BentData addBentData(Graph& graph, const Calibration& lens, const Calibration& otherLens, const DataTargets& unbent,
                     Image motion) {
  const std::size_t bytesOfPairs = sizeof(vec2) * lens.size.x * lens.size.y;
  const BentData bent{
      DataTargets::make(graph, lens.size, static_cast<bool>(unbent.normals), static_cast<bool>(unbent.albedos)),
      graph.buffer("unbent places", bytesOfPairs), motion ? graph.buffer("bent velocity", bytesOfPairs) : Buffer()};
  Pass pass = graph.pass("bend data");
  const BendDataParams params{.unbent = {pass.read(unbent.normals), pass.read(unbent.albedos)},
                              .targets = bent.targets.write(pass),
                              .places = pass.write(bent.places),
                              .velocities = pass.write(bent.velocities),
                              .lens = gpuLensOf(lens, unbent.depth.size()),
                              .otherLens = gpuLensOf(otherLens, unbent.depth.size()),
                              .depth = pass.read(unbent.depth),
                              .id = pass.read(unbent.id),
                              .motion = pass.read(motion),
                              .size = lens.size};
  pass.fullscreen(shaders::bendData.with("HAS_MOTION", motion), params, Canvas{{bent.targets.depth, bent.targets.id}});
  return bent;
}

}  // namespace kerare
