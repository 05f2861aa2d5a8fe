#include "renderer/steps/geometry_steps.hpp"

#include "frame/pipeline.hpp"
#include "renderer/list_sizes.hpp"
#include "renderer/outdoor_world.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "services/deform/deform.hpp"
#include "stages/effects/particles/model_particles.hpp"
#include "stages/geometry/coarse/coarse.hpp"
#include "stages/geometry/gbuffer/gbuffer.hpp"
#include "stages/geometry/wetness/wetness.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"
#include "stages/lighting/traced_light/traced_light.hpp"
#include "stages/output/debug/debug.hpp"

namespace kerare {
namespace {

struct RainShadow : ShadowStage {};
struct RainShadowAllRound : ShadowStage {};

}  // namespace

void addPoses(const Frame& frame, std::initializer_list<const ShadowPlan*> plans) {
  const auto& debug = frame.settings<DebugSettings>();
  // The view of levels counts them from the first that a mesh lists.
  if (!frame.settings<RasterSettings>().culling || debug.freezeCulling || debug.view == DebugSettings::View::Lods ||
      frame.role.stereo != nullptr || readsWholeMeshes(frame.allSettings)) {
    addDeform(frame.graph, frame.world);
    return;
  }
  std::vector viewers{RasterJob{.view = frame.view, .lodError = frame.lodErrors.meshError}.viewer()};
  for (const ShadowPlan* plan : plans) {
    for (const ShadowJob& job : plan->work.stillLayers) viewers.push_back(job.viewer());
    for (const ShadowJob& job : plan->work.jobs) viewers.push_back(job.viewer());
  }
  addDeform(frame.graph, frame.world, viewers);
}

void addOutdoorMeshes(const Frame& frame) {
  frame.deviceState<OutdoorWorld>().addProceduralMeshes(frame.graph, frame);
  frame.deviceState<ModelParticles>().add(frame);
}

ShadowPlan planRainOcclusion(const Frame& frame) {
  const PlacedEffect* wetness = findWetness(frame);
  if (wetness == nullptr) {
    frame.viewStates.forget<RainShadow>();
    return {};
  }
  return frame.viewState<RainShadow>().plan(frame, {.cascades = 3, .resolution = 1024, .localLights = 0},
                                            rainAsLight(*wetness));
}

ShadowPlan planRainForRays(const Frame& frame) {
  constexpr double reachInUnits = 40;
  const PlacedEffect* wetness = findWetness(frame);
  if (wetness == nullptr || !frame.settings<TracedLightSettings>().enabled) {
    frame.viewStates.forget<RainShadowAllRound>();
    return {};
  }
  // A camera that looks along the rain without perspective gets one map of all that is around it.
  const LightSet rain = rainAsLight(*wetness);
  const double reach = frame.focus + reachInUnits * glm::length(dvec3(wetness->worldFromEffect[0]));
  Frame above = frame;
  above.view = {.eye = frame.view.eye,
                .axes = rain.suns[0].axes,
                .perspective = false,
                .halfPlane = dvec2(reach),
                .size = uvec2(1024)};
  return frame.viewState<RainShadowAllRound>().plan(above, {.cascades = 1, .resolution = 1024, .localLights = 0}, rain);
}

Rasterization addRasterization(const Frame& frame, Rasterizer& rasterizer) {
  const auto& debug = frame.settings<DebugSettings>();
  // A mirror's plane is tested pixel by pixel.
  const bool multisampled = frame.settings<PipelineSettings>().isMultisampled() && !frame.view.mirror;
  const RasterJob job{.view = frame.view,
                      .lodError = frame.lodErrors.meshError,
                      .cutShare = static_cast<float>(frame.view.size.y) / static_cast<float>(frame.outputSize.y),
                      .footprint = frame.footprint(),
                      .frame = frame.index,
                      .fades = frame.temporal && rasterizer.settings().lodFade && !multisampled,
                      .multisampled = multisampled,
                      .alone = frame.role.still && frame.samples == 1};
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
  if (frame.viewState<TracedPicture>().light) return result;
  result.layers =
      rasterizer.addLayers(job, result.visibility, frame.viewState<ListSizes>().layerCapacity(frame.view.size));
  return result;
}

void watchLists(const Frame& frame, const Rasterizer& rasterizer, const Layers& layers) {
  frame.viewState<ListSizes>().watch(frame.graph, rasterizer.overflow(), layers.count);
}

GBuffer addSurfaces(const Frame& frame, const Visibility& visibility, const CoarseSamples& samples, Image depthTarget) {
  if (frame.settings<PipelineSettings>().isForward()) depthTarget = {};
  GBuffer gbuffer = addGBuffer(frame, visibility, depthTarget, samples);
  if (!samples) return gbuffer;
  const Image packed = gbuffer.packedSurface = gbuffer.surface;
  gbuffer.surface = addExpansion(frame, samples, packed, frame.graph.image("surface", packed.size(), packed.format()));
  return gbuffer;
}

History<Image> makeDepth(const Frame& frame) {
  if (frame.temporal) return frame.graph.history("depth", frame.view.size, Format::R32f, Resized::Keep);
  return {frame.graph.image("depth", frame.view.size, Format::R32f), {}};
}

}  // namespace kerare
