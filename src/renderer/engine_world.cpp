// The part of Engine that makes the world on the device show a scene.

#include "core/convert.hpp"
#include "renderer/engine.hpp"
#include "renderer/lens.hpp"
#include "renderer/step_timer.hpp"
#include "services/deform/deform.hpp"

namespace kerare {

FrameContext Engine::contextOf(const Shot& shot) const {
  const World& world = state_->stages.world;
  const dvec3 eye = toGlm(shot.camera.eye);
  const double focus = glm::distance(eye, toGlm(shot.camera.target));
  Box surroundings = world.bounds().neighbourhood(eye, focus);
  Box all = world.bounds().all();
  for (Box* box : {&surroundings, &all}) box->add(world.hairBounds());
  world.content().ui.forEach([&](uint, const PlacedUi& placed) {
    if (placed.isPanel()) all.add(placed.bounds());
  });
  return {.world = world,
          .view = viewpointOf(shot, all, surroundings),
          .outputSize = {shot.width, shot.height},
          .surroundings = surroundings,
          .focus = focus,
          .timeStep = static_cast<float>(shot.timeStep),
          .outputFormat = shot.format};
}

Content Engine::simulate(const SceneData& scene, const FrameSettings& settings, bool follows) {
  const auto stillWorld = [&]() -> const World& {
    World& world = state_->stages.world;
    if (stillRowsDiffer(scene.content().instances, world.content().instances)) world.update(scene.content(), uploader_);
    GraphResources scratch(device_);
    Graph graph(scratch);
    addDeform(graph, world);
    graph.run(commands_);
    return world;
  };
  Content content;
  recovering([&] {
    content =
        state_->stages.simulation.simulate({commands_, uploader_, scene, settings.simulation, follows, stillWorld});
  });
  return content;
}

void Engine::updateWorld(const Content& content, const Shot& shot, const FrameSettings& settings) {
  const bool traced = settings.bounce.readsMeshes();
  // Without perspective, detail is chosen as if the target's plane were seen with it.
  const Camera& camera = shot.camera;
  const double seen = camera.height > 0 ? camera.height / glm::distance(toGlm(camera.eye), toGlm(camera.target))
                                        : 2 * std::tan(glm::radians(camera.fov) / 2);
  SharedStages& shared = state_->stages;
  shared.world.update(shared.outdoors.populate(content, {commands_, uploader_, settings.outdoors, toGlm(camera.eye),
                                                         shot.height / seen, traced}),
                      uploader_);
}

FrameContext Engine::prepare(const Content& content, const Shot& shot, const FrameSettings& settings) {
  StepTimer timer(report_);
  updateWorld(content, shot, settings);
  // A sky has a sun of its own.
  const EnvironmentSettings environment{settings.environment.findSun && !content.environment().sky};
  state_->stages.environment.update(state_->stages.world.content().environment(), environment, uploader_);
  FrameContext frame = contextOf(shot);
  frame.seesThroughPortals = settings.raster.usesPortals();
  if (settings.raw && shot.format == PixelFormat::Linear) frame.colorFormat = Format::Rgba32f;
  timer.finished("update the world");
  return frame;
}

/// The earlier pose must be on the GPU for a later one to be measured from.
Past Engine::rewind(Shot shot, const Earlier& earlier, const FrameSettings& settings) {
  shot.camera = earlier.camera;
  checkShot(shot, device_.capabilities().maxImageSide);
  updateWorld(earlier.content, shot, settings);
  const World& world = state_->stages.world;
  GraphResources scratch(device_);
  Graph graph(scratch);
  addDeform(graph, world);
  graph.run(commands_);
  return {contextOf(shot).view, world.revision()};
}

}  // namespace kerare
