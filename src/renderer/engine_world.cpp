// The part of Engine that makes the world on the device show a scene.

#include "core/convert.hpp"
#include "renderer/clay.hpp"
#include "renderer/engine.hpp"
#include "renderer/outdoor_world.hpp"
#include "renderer/shaded_instances.hpp"
#include "renderer/step_timer.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "renderer/views.hpp"
#include "scene/ground.hpp"
#include "scene/section_cutter.hpp"
#include "scene/splashes.hpp"
#include "services/deform/deform.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/effects/particles/particles.hpp"
#include "stages/geometry/simulate/simulate.hpp"
#include "stages/lighting/environment/environment.hpp"

namespace kerare {

FrameContext Engine::contextOf(const Shot& shot) const {
  const World& world = state_->world;
  const dvec3 eye = toGlm(shot.camera.eye);
  const double focus = glm::distance(eye, toGlm(shot.camera.target));
  Box surroundings = world.bounds().neighbourhood(eye, focus);
  Box all = world.bounds().all();
  for (Box* box : {&surroundings, &all}) box->add(world.hairBounds());
  world.content().ui.forEach([&](uint, const PlacedUi& placed) {
    if (placed.isPanel()) all.add(placed.bounds());
  });
  if (shot.camera.height > 0 && world.content().outdoors) {
    // Without perspective there is a far plane, which must lie beyond the water too.
    const double reach = focus + 8 * shot.camera.height;
    for (const Water& water : world.content().outdoors->waters) {
      const Box box = restingBoxOf(water, eye);
      all.add(Box{glm::clamp(box.low, eye - reach, eye + reach), glm::clamp(box.high, eye - reach, eye + reach)});
    }
  }
  const Viewpoint view = viewpointOf(shot, all, surroundings);
  return {.world = world,
          .view = view,
          .outputSize = view.size,
          .surroundings = surroundings,
          .focus = shot.camera.upright ? glm::dot(eye - toGlm(shot.camera.target), view.axes[2]) : focus,
          .timeStep = static_cast<float>(shot.timeStep),
          .outputFormat = shot.format};
}

Content Engine::simulate(const SceneData& scene, const FrameSettings& settings, bool follows) {
  const auto stillWorld = [&]() -> const World& {
    World& world = state_->world;
    if (stillRowsDiffer(scene.content().instances, world.content().instances)) world.update(scene.content(), uploader_);
    GraphResources scratch(device_);
    Graph graph(scratch);
    addDeform(graph, world);
    graph.record(commands_);
    return world;
  };
  // A CPU loses nothing by waiting for itself, and saves pixels by tight bounds. Embree cannot do without the points.
  const gpu::Capabilities& device = device_.capabilities();
  const bool toHost = device.isCpu || (scene.content().cloths.size() > 0 && tracesOnHost(settings, device));
  Content content;
  recovering([&] {
    content = state_->stages.of<SimulationStage>().simulate(
        {commands_, uploader_, scene, settings.of<SimulationSettings>(), follows, toHost, stillWorld});
  });
  content.splashes = state_->stages.of<SplashTracker>().update(scene, follows);
  return content;
}

void Engine::updateWorld(const Content& content, const Shot& shot, const FrameSettings& settings) {
  const bool traced = readsWholeMeshes(settings);
  // Without perspective, detail is chosen as if the target's plane were seen with it.
  const Camera& camera = shot.camera;
  const Viewpoint view = viewpointOf(shot, {}, {});
  const double pixelsPerRadian =
      view.pixelsPerUnit() * (view.perspective ? 1 : glm::distance(toGlm(camera.eye), toGlm(camera.target)));
  StageStates& stages = state_->stages;
  auto& cutter = stages.of<SectionCutter>();
  auto& clay = stages.of<ClayModel>();
  Content shown = stages.of<OutdoorWorld>().populate(
      stages.of<ShadedInstances>().apply(clay.withWhitePlants(cutter.apply(content), settings.of<ClaySettings>())),
      {commands_, uploader_, settings.of<OutdoorSettings>(), toGlm(camera.eye), pixelsPerRadian, traced});
  auto& models = stages.of<ModelParticles>();
  shown = models.populate(std::move(shown), settings.of<ParticleSettings>(), uploader_);
  shown = stages.of<ParticleLights>().populate(std::move(shown), settings.of<ParticleSettings>());
  state_->world.update(clay.apply(std::move(shown), settings.of<ClaySettings>(), cutter.capMaterials()), uploader_);
  if (std::vector<Box> moved = models.takeChanges(); !moved.empty()) state_->world.noteChanges({std::move(moved)});
}

FrameContext Engine::prepare(const Content& content, const Shot& shot, const FrameSettings& settings) {
  StepTimer timer(report_);
  updateWorld(content, shot, settings);
  // A sky has a sun of its own.
  const EnvironmentSettings environment{settings.of<EnvironmentSettings>().findSun && !content.environment().sky};
  const SkyStage* sky = state_->stages.of<OutdoorWorld>().sky();
  state_->stages.of<EnvironmentStage>().update(state_->world.content().environment(), environment, uploader_,
                                               sky != nullptr ? sky->backdrop() : nullptr);
  FrameContext frame = contextOf(shot);
  frame.environmentLuminance = state_->stages.of<EnvironmentStage>().meanLuminance();
  frame.seesThroughPortals = settings.of<RasterSettings>().usesPortals();
  if (settings.raw && shot.format == PixelFormat::Linear) frame.colorFormat = Format::Rgba32f;
  timer.finished("update the world");
  return frame;
}

/// The earlier pose must be on the GPU for a later one to be measured from.
Past Engine::rewind(Shot shot, const Earlier& earlier, const FrameSettings& settings) {
  shot.camera = earlier.camera;
  checkShot(shot, ~0U);
  updateWorld(earlier.content, shot, settings);
  const World& world = state_->world;
  GraphResources scratch(device_);
  Graph graph(scratch);
  addDeform(graph, world);
  graph.record(commands_);
  return {contextOf(shot).view, world.revision()};
}

}  // namespace kerare
