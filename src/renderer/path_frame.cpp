#include "renderer/path_frame.hpp"

#include "kerare/outdoors.hpp"
#include "renderer/steps/effect_steps.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

struct Decorated {
  GBuffer seen;
  Rain rain;
};

/// Decals and rain as the camera sees them; and particles may collide with that depth.
Decorated addDecoratedSurfaces(const Frame& frame) {
  const Effects& effects = frame.world.content().effects;
  if (effects.of<Decal>().size() + effects.of<ParticleEmitter>().size() == 0 && findWetness(frame) == nullptr)
    return {};
  const ShadowPlan rain = planRainOcclusion(frame);
  const ShadowPlan rainAllRound = planRainForRays(frame);
  addOutdoorMeshes(frame);
  Rasterizer rasterizer(frame.graph, frame.world, frame.settings<RasterSettings>());
  const Visibility visibility = rasterizer.addVisibility({.view = frame.view}, frame.view);
  addShadows(frame, rain, rasterizer);
  addShadows(frame, rainAllRound, rasterizer);
  const GBuffer marked = addDecals(frame, visibility, addGBuffer(frame, visibility, {}, {}));
  const Ripples ripples = addRipples(frame, dropsOnWater(frame));
  return {addWetness(frame, describeRain(frame, rain.shadows, ripples), marked),
          describeRain(frame, rainAllRound.shadows, ripples)};
}

/// There are no shadow maps here, so what a mirror shows of smoke is lit without any.
ParticleVolumes addVolumesForPaths(Frame frame, const LightSet& lights, const EnvironmentLight& environment,
                                   const GBuffer& gbuffer) {
  bool any = false;
  frame.world.content().effects.of<ParticleEmitter>().forEach([&](uint, const PlacedEffect& placed) {
    any = any || placed.as<ParticleEmitter>().castsShadows || placed.as<ParticleEmitter>().reflected;
  });
  if (!any) return {};
  // Each batch goes on from the particles of the one before.
  frame.role.age = 1;
  const Shadows none{.suns = std::vector<Shadows::OfLight>(lights.suns.size()),
                     .locals = std::vector<Shadows::OfLight>(lights.locals.size())};
  return addParticleVolumes(frame,
                            {addParticles(frame, gbuffer), {addLights(frame, lights, none), environment}, true, true});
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
  const auto [decorated, rain] = addDecoratedSurfaces(frame);
  const Rays rays = dressed(frame, addRays(frame, lights, environment, true), rain,
                            addVolumesForPaths(frame, lights, environment, decorated));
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
