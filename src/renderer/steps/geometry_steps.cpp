#include "renderer/steps/geometry_steps.hpp"

#include "renderer/list_sizes.hpp"
#include "renderer/outdoor_world.hpp"
#include "stages/geometry/wetness/wetness.hpp"
#include "stages/lighting/shadows/shadows.hpp"
#include "stages/output/debug/debug.hpp"

namespace kerare {
namespace {

struct RainShadow : ShadowStage {};

}  // namespace

void addOutdoorMeshes(const Frame& frame) { frame.deviceState<OutdoorWorld>().addProceduralMeshes(frame.graph, frame); }

Shadows addRainOcclusion(const Frame& frame, Rasterizer& rasterizer) {
  const PlacedEffect* wetness = findWetness(frame);
  if (wetness == nullptr) {
    frame.viewStates.forget<RainShadow>();
    return {};
  }
  return frame.viewState<RainShadow>().add(frame.graph, frame, {.cascades = 3, .resolution = 1024, .localLights = 0},
                                           rainAsLight(*wetness), rasterizer);
}

Rasterization addRasterization(const Frame& frame, Rasterizer& rasterizer) {
  const auto& debug = frame.settings<DebugSettings>();
  const RasterJob job{.view = frame.view,
                      .lodError = frame.lodErrors.meshError,
                      .footprint = frame.footprint(),
                      .frame = frame.index,
                      .fades = frame.temporal && rasterizer.settings().lodFade};
  std::optional<Viewpoint>& frozen = frame.deviceState<FrozenCulling>().view;
  frozen = debug.freezeCulling ? frozen.value_or(frame.view) : std::optional<Viewpoint>();

  Rasterization result;
  if (frame.role.stereo != nullptr) {
    result.visibility = rasterizer.addStereoVisibility(job, *frame.role.stereo);
  } else {
    result.visibility =
        frozen ? rasterizer.addFrozenVisibility(job, *frozen) : rasterizer.addVisibility(job, frame.previousView);
  }
  if (debug.view == DebugSettings::View::Overdraw) result.overdraw = rasterizer.addOverdraw(job);
  auto& lists = frame.viewState<ListSizes>();
  result.layers = rasterizer.addLayers(job, result.visibility, lists.layerCapacity(frame.view.size));
  lists.watch(frame.graph, rasterizer.overflow(), result.layers.count);
  return result;
}

History<Image> makeDepth(const Frame& frame) {
  if (frame.temporal) return frame.graph.history("depth", frame.view.size, Format::R32f, Resized::Keep);
  return {frame.graph.image("depth", frame.view.size, Format::R32f), {}};
}

}  // namespace kerare
