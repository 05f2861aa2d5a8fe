#include "renderer/surface_steps.hpp"

#include "stages/geometry/gbuffer/gbuffer.hpp"

namespace kerare {

SeenSurfaces addSurfaces(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                         Rasterizer& rasterizer, ListSizes& lists, std::optional<Viewpoint>& frozenView) {
  const bool temporal = settings.camera.taa.enabled && !role.still;
  SeenSurfaces seen{.lodError = settings.raster.lodError * (role.still ? frame.footprint() : 1)};
  const RasterJob job{.view = frame.view,
                      .lodError = seen.lodError,
                      .footprint = frame.footprint(),
                      .frame = frame.index,
                      .fades = temporal && settings.raster.lodFade};
  frozenView = settings.debug.freezeCulling ? frozenView.value_or(frame.view) : std::optional<Viewpoint>();
  if (role.stereo != nullptr) {
    seen.visibility = rasterizer.addStereoVisibility(job, *role.stereo);
  } else {
    seen.visibility = frozenView ? rasterizer.addFrozenVisibility(job, *frozenView)
                                 : rasterizer.addVisibility(job, frame.previousView);
  }
  if (settings.debug.view == DebugSettings::View::Overdraw) seen.overdraw = rasterizer.addOverdraw(job);
  seen.layers = rasterizer.addLayers(job, seen.visibility, lists.layerCapacity(frame.view.size));
  lists.watch(graph, rasterizer.overflow(), seen.layers.count);
  seen.water = addWaterSurfaces(graph, frame);
  seen.visibility.water = seen.water.clipDepth;

  const auto newDepth = [&](const char* name) { return graph.image(name, frame.view.size, Format::R32f); };
  seen.depth = temporal ? graph.history("depth", frame.view.size, Format::R32f, Resized::Keep)
                        : History<Image>{newDepth("depth"), {}};
  seen.gbuffer = addGBuffer(graph, frame, seen.visibility,
                            seen.layers.heads || seen.water ? newDepth("opaque depth") : seen.depth.current);
  return seen;
}

}  // namespace kerare
