// The part of Engine that keeps baked light up to date.

#include "core/error.hpp"
#include "renderer/engine.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/geometry/streaming/streaming.hpp"
#include "stages/lighting/environment/environment.hpp"
#include "stages/lighting/lights/lights.hpp"
#include "stages/lighting/probes/probes.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

void setShaderTime(const World& world, Uploader& uploader, double time) {
  world.materials().shaders().setTime(uploader, time);
}

}  // namespace

BakeContext Engine::bakeContextFor(const FrameContext& frame, const FrameSettings& settings) {
  auto& environment = state_->stages.of<EnvironmentStage>();
  const auto gatherLights = [&] {
    LightSet lights = state_->stages.of<LightGatherer>().gather(frame, settings.of<LightSettings>(), environment.sun(),
                                                                uploader_, state_->world.textures());
    // A bake outlasts the shadows of clouds.
    for (ActiveLight& sun : lights.suns) sun.time.reset();
    return lights;
  };
  return {.commands = commands_,
          .uploader = uploader_,
          .world = state_->world,
          .addEnvironment = [&environment](Graph& graph) { return environment.add(graph); },
          .coarseSky = environment.coarse(),
          .skyLuminance = frame.environmentLuminance,
          .gatherLights = gatherLights,
          .rays = settings.of<RaySettings>(),
          .viewer = frame.view.eye,
          .onProgress = onBakeProgress_};
}

void Engine::updateProbes(const FrameContext& frame, const FrameSettings& settings, bool follows) {
  if (!settings.of<ProbeSettings>().enabled && !airNeedsProbes(settings, frame.world.content())) return;
  // Baked light must not depend on when it was baked.
  setShaderTime(state_->world, uploader_, 0);
  state_->stages.of<ProbeStage>().update(bakeContextFor(frame, settings), settings.of<ProbeSettings>(),
                                         follows ? std::optional(frame.timeStep) : std::nullopt);
  setShaderTime(state_->world, uploader_, frame.world.content().time);
}

BakedLight Engine::bake(const Content& content, const Shot& shot, const FrameSettings& settings) {
  std::optional<BakedLight> baked;
  guarded(shot, [&] {
    FrameSettings whole = settings;
    whole.of<StreamingSettings>().budget = 0;
    adoptStorage(whole);
    const FrameContext frame = prepare(content, shot, settings);
    page({.view = frame.view, .lodError = settings.of<RasterSettings>().lodError, .traces = true});
    setShaderTime(state_->world, uploader_, 0);
    baked = state_->stages.of<ProbeStage>().bake(bakeContextFor(frame, settings), settings.of<ProbeSettings>());
  });
  if (!baked) failInput("there is nothing to bake: no surface of the scene stands still");
  return std::move(*baked);
}

}  // namespace kerare
