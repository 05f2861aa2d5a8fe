#include "renderer/steps/lighting_steps.hpp"

#include "frame/pipeline.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

/// What rays need, which goes once no frame has traced for a while.
struct TracingState {
  RayScene scene;
  LightSources sources;
  uint idleFrames = 0;
};

/// Whether there is fog or a particle to take light.
bool airScattersLight(const FrameSettings& settings, const Effects& effects) {
  bool any = settings.of<FogSettings>().enabled && effects.of<Fog>().size() > 0;
  if (!settings.of<ParticleSettings>().enabled) return any;
  effects.of<ParticleEmitter>().forEach(
      [&](uint, const PlacedEffect& placed) { any = any || isLit(placed.as<ParticleEmitter>()); });
  return any;
}

bool tracesRays(const FrameSettings& settings) {
  return settings.of<TracedLightSettings>().enabled || settings.of<TracedShadowSettings>().lights > 0 ||
         settings.of<TracedGlassSettings>().enabled;
}

}  // namespace

bool tracesEachFrame(const FrameSettings& settings) {
  return tracesRays(settings) || settings.of<GroundSettings>().hasShadow();
}

bool tracesOnHost(const FrameSettings& settings, const gpu::Capabilities& device) {
  return tracesEachFrame(settings) && !tracesOnDevice(settings.of<RaySettings>(), device);
}

bool readsWholeMeshes(const FrameSettings& settings) {
  return tracesRays(settings) || settings.of<ProbeSettings>().enabled || settings.of<DistanceFieldSettings>().enabled ||
         settings.of<GroundSettings>().hasShadow();
}

bool airNeedsProbes(const FrameSettings& settings, const Content& content) {
  return settings.of<TracedLightSettings>().enabled && airScattersLight(settings, content.effects);
}

LightSet findLights(const Frame& frame) {
  LightSet lights = frame.deviceState<LightGatherer>().gather(frame, frame.settings<LightSettings>(),
                                                              frame.deviceState<EnvironmentStage>().sun(),
                                                              frame.uploader, frame.textures);
  lights.lightAir = airScattersLight(frame.allSettings, frame.world.content().effects) ||
                    (frame.settings<ShaftSettings>().enabled && hasShafts(lights));
  return chooseTracedShadows(frame, std::move(lights));
}

Noise addNoiseIfNeeded(const Frame& frame, const GBuffer& gbuffer, const HairVolumes& hair) {
  const auto& shadows = frame.settings<ShadowSettings>();
  const bool needed = frame.settings<OcclusionSettings>().enabled || hasReflections(frame, gbuffer) ||
                      readsWholeMeshes(frame.allSettings) || shadows.soft || shadows.contact || hair.densities;
  return needed && !frame.surroundings.empty() ? addNoise(frame) : Noise();
}

Rays addRays(const Frame& frame, const LightSet& lights, const EnvironmentLight& environment, bool fine) {
  constexpr uint maxIdleFrames = 64;
  auto& state = frame.deviceState<TracingState>();
  if (!tracesRays(frame.allSettings) || frame.surroundings.empty()) {
    if (++state.idleFrames > maxIdleFrames) frame.deviceStates.forget<TracingState>();
    return {};
  }
  state.idleFrames = 0;
  state.scene.update(frame.graph, frame.world, frame.settings<RaySettings>(),
                     {frame.view.observer(), frame.surroundings});
  const SourceInputs inputs{
      .rays = state.scene,
      .lights = lights,
      .environment = environment,
      .sky = fine ? frame.world.content().environment().panorama : frame.deviceState<EnvironmentStage>().coarse(),
      .surroundings = frame.surroundings,
      .seed = frame.index,
      .fine = fine};
  return {&state.scene, state.sources.add(frame.graph, frame.uploader, inputs)};
}

FilteredLight addTracedLightOnLayers(const Frame& frame, const Rays& rays, const Visibility& visibility,
                                     const Layers& layers, const Noise& noise) {
  if (!rays || !layers.heads || !frame.settings<TracedLightSettings>().enabled) return {};
  const Image depth = frame.graph.image("layer depth", frame.view.size, Format::R32f);
  const GBuffer nearest = addGBuffer(frame, visibility, depth, {}, layers);
  return addTracedLight(frame, {.prefix = "layer ", .rays = rays, .gbuffer = nearest, .noise = noise});
}

AmbientScale ambientScaleOf(const Frame& frame, const Probes& probes, const FilteredLight& traced) {
  const bool lit = probes.irradiance || frame.environmentLuminance > 0;
  // Probes hold the occlusion of all that is larger than the gaps between them.
  return {.needsOcclusion = lit && !traced.diffuse && !frame.surroundings.empty(),
          .radius = probes.irradiance ? 0.6F * probes.spacing : static_cast<float>(frame.surroundings.radius() / 3)};
}

float endOfCascades(const Frame& frame, const LightSet& lights) {
  const auto& shadows = frame.settings<ShadowSettings>();
  const bool mapped =
      shadows.enabled && !lights.suns.empty() && lights.suns[0].channel == 0 && lights.suns[0].light->castsShadows;
  return mapped && farthestDistance(frame.surroundings, frame.view.eye) > double{shadows.distance} ? shadows.distance
                                                                                                   : 0;
}

Image addOpaqueShading(const Frame& frame, const Lighting& lighting, const Visibility& visibility, Image target) {
  const Image color = target ? target : frame.graph.image("color", frame.view.size, frame.colorFormat);
  const CoarseSamples& samples = lighting.gbuffer.samples;
  const Image shaded = samples ? frame.graph.image("packed color", color.size(), color.format()) : color;
  Image toScatter = addShade(frame, lighting, shaded);
  if (samples) addExpansion(frame, samples, shaded, color);
  if (samples && toScatter) {
    toScatter = addExpansion(frame, samples, toScatter,
                             frame.graph.image("light to scatter", color.size(), toScatter.format()));
  }
  return addLayeredMaterials(frame, lighting, visibility, addScattering(frame, lighting.gbuffer, toScatter, color));
}

LitSurfaces addOpaqueLight(const Frame& frame, const Lighting& lighting, const Visibility& visibility,
                           Image colorTarget, Image depthTarget) {
  if (const TracedPicture& traced = frame.viewState<TracedPicture>(); traced.light) {
    const std::vector<uint> models = frame.deviceState<ModelParticles>().rows();
    const Image lines =
        frame.world.hasLinesOrPoints() || !models.empty() ? addOpaqueShading(frame, lighting, visibility, {}) : Image();
    const auto [color, masks] = addTracedPicture(frame, traced, visibility, lines, models);
    for (const char* stage : {"gbuffer", "shade", "skin"}) frame.graph.skip(stage, "paths have traced the picture");
    return {color, lighting.gbuffer.with(&GBuffer::unlit, masks)};
  }
  frame.graph.skip("path_tracing", "paths.enabled is off");
  if (!frame.settings<PipelineSettings>().isForward())
    return {addOpaqueShading(frame, lighting, visibility, colorTarget), lighting.gbuffer};
  for (const char* stage : {"gbuffer", "shade", "skin"}) frame.graph.skip(stage, "pipeline.kind is forward");
  return addForwardPipeline(frame, lighting, visibility, colorTarget, depthTarget);
}

Probes probesForAir(const Frame& frame, const Probes& probes) {
  if (!airNeedsProbes(frame.allSettings, frame.world.content())) return probes;
  return frame.deviceState<ProbeStage>().import(frame.graph, frame.view.eye);
}

}  // namespace kerare
