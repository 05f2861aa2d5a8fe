#include "renderer/path_frame.hpp"

#include "kerare/outdoors.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

/// Decals and rain exist only in a G-buffer.
GBuffer addDecoratedSurfaces(const Frame& frame) {
  if (frame.world.content().effects.of<Decal>().size() == 0 && findWetness(frame) == nullptr) return {};
  const ShadowPlan rain = planRainOcclusion(frame);
  addOutdoorMeshes(frame);
  Rasterizer rasterizer(frame.graph, frame.world, frame.settings<RasterSettings>());
  const Visibility visibility = rasterizer.addVisibility({.view = frame.view}, frame.view);
  addShadows(frame, rain, rasterizer);
  const GBuffer marked = addDecals(frame, visibility, addGBuffer(frame, visibility, {}, {}));
  return addWetness(frame, rain.shadows, addRipples(frame, dropsOnWater(frame)), marked);
}

}  // namespace

bool hasUntracedContent(const Content& content, const World& world) {
  bool shafts = false;
  content.lights.forEach([&](uint, const PlacedLight& placed) {
    shafts = shafts || placed.light.shaft.mie + placed.light.shaft.rayleigh > 0;
  });
  return shafts || content.hairs.size() > 0 || content.effects.of<ParticleEmitter>().size() > 0 ||
         content.effects.of<Fog>().size() > 0 || (content.outdoors && !content.outdoors->waters.empty()) ||
         world.hasLinesOrPoints();
}

FrameSettings settingsOverPaths(FrameSettings settings, const FrameContext& frame, bool still) {
  const Content& content = frame.world.content();
  const bool untraced = hasUntracedContent(content, frame.world);
  settings.of<ProbeSettings>().enabled = airNeedsProbes(settings, content);
  settings.of<TracedLightSettings>().enabled = settings.of<TracedGlassSettings>().enabled = false;
  settings.of<TracedShadowSettings>().lights = 0;
  settings.of<OcclusionSettings>().enabled = settings.of<DistanceFieldSettings>().enabled = false;
  if (untraced) return settings;
  settings.of<ShadowSettings>().enabled = settings.of<DefocusSettings>().enabled = false;
  if (still) settings.of<MotionBlurSettings>().enabled = false;
  return settings;
}

void addPathBatch(const Frame& frame, const PathFilm& film, const PathFilm::Batch& batch, const PathCamera& camera) {
  const auto& settings = frame.settings<PathSettings>();
  const EnvironmentLight environment = addEnvironment(frame);
  const LightSet lights = findLights(frame);
  addPoses(frame, {});
  const GBuffer decorated = addDecoratedSurfaces(frame);
  const Rays rays = addRays(frame, lights, environment, true);
  const ExactJob job{.bounces = frame.settings<TracedLightSettings>().bounces,
                     .white = camera.white,
                     .brightest = settings.clamp > 0 ? settings.clamp : 1e15F,
                     .roughening = settings.roughening,
                     .sky = backdropOf(frame),
                     .backdrop = camera.backdrop,
                     .screen = {frame.view, decorated}};
  film.addBatch(frame, batch, {rays, job, camera.view, camera.aperture, settings.seed + (frame.role.number << 16U)});
}

}  // namespace kerare
