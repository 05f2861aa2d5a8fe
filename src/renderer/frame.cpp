#include "renderer/frame.hpp"

#include "stages/accumulate/accumulate.hpp"
#include "stages/deform/deform.hpp"
#include "stages/gbuffer/gbuffer.hpp"
#include "stages/lights/lights.hpp"
#include "stages/shade/shade.hpp"

namespace kerare {

FrameOutputs addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                      FrameCaches caches) {
  FrameOutputs outputs{.overflow = graph.upload("overflow", gpu::bytesOfValue(0U))};
  addDeform(graph, frame.world);
  Rasterizer rasterizer(graph, frame.world, settings.raster, outputs.overflow);

  // Light that does not depend on what is seen.
  const EnvironmentLight environment = caches.environment.add(graph);
  const Lights lights = addLights(graph, frame);

  // What each pixel shows.
  const RasterJob job{.view = frame.view, .lodError = settings.raster.lodError, .footprint = frame.footprint()};
  const Visibility visibility = rasterizer.addVisibility(job, frame.previousView);
  const GBuffer gbuffer = addGBuffer(graph, frame, visibility);

  // How bright it is.
  Image color = addShade(graph, frame, settings.background, gbuffer, environment, lights);

  // Anti-aliasing.
  if (role.still && settings.samples > 1) {
    color = addAccumulate(graph, color, role.sample, settings.samples);
    if (role.sample + 1 < settings.samples) return outputs;
  } else {
    color = addFxaa(graph, settings.fxaa, color);
  }

  // The camera.
  outputs.gain = addExposure(graph, frame, settings.exposure, color, {}, role.follows);
  outputs.picture = addFinish(graph, frame, settings.finish, settings.background, {color, outputs.gain}, role.format);
  return outputs;
}

}  // namespace kerare
