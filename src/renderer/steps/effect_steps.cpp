#include "renderer/steps/effect_steps.hpp"

#include "renderer/outdoor_world.hpp"
#include "stages/effects/forward/forward.hpp"
#include "stages/geometry/decals/decals.hpp"
#include "stages/geometry/wetness/wetness.hpp"
#include "stages/lighting/reflections/reflections.hpp"
#include "stages/lighting/traced_light/traced_light.hpp"
#include "stages/lighting/traced_shadows/traced_shadows.hpp"
#include "world/shader_store.hpp"

namespace kerare {

VolumeJob planVolumes(const Frame& frame, const std::vector<ParticleSystem>& systems, const AirLight& air,
                      const GBuffer& gbuffer) {
  const bool traced = frame.settings<TracedLightSettings>().enabled;
  return {.systems = systems,
          .air = air,
          .shadows = traced || (air.lights.features & (LIGHTING_SUN_SHADOW | LIGHT_SHADOW)) != 0 ||
                     frame.settings<TracedShadowSettings>().lights > 0,
          .reflections = traced || frame.hasWater() || hasReflections(frame, gbuffer)};
}

Rays dressed(const Frame& frame, Rays rays, const Rain& rain, const ParticleVolumes& particles) {
  if (rays) rays.sources.dressing = {decalsForRays(frame), rain, particles};
  return rays;
}

HairsByWater splitAtWater(const Frame& frame, const std::vector<PosedHair>& hairs, const WaterSurfaces& water) {
  HairsByWater split;
  for (const PosedHair& hair : hairs) {
    const dvec3 middle = frame.view.eye + dvec3(hair.volume.low + hair.volume.size / 2.0F);
    (water.submerged || isUnderWater(frame, middle) ? split.sunken : split.dry).push_back(hair);
  }
  return split;
}

Flooded addWaterOverLayers(const Frame& frame, const FloodJob& job) {
  const GBuffer& bottom = job.lighting.gbuffer;
  if (!job.water) return {job.color, bottom};
  if (!job.layers.heads)
    return {addWater(frame, job.water, job.lighting, job.ripples, job.color, job.depthTarget),
            bottom.withDepth(job.depthTarget)};

  const auto newDepth = [&](const char* name) {
    return frame.graph.image(name, bottom.depth.size(), bottom.depth.format());
  };
  const Image sunkenDepth = newDepth("depth behind water");
  const Composite sunken = addTransparency(frame, {.lighting = job.lighting,
                                                   .visibility = job.visibility,
                                                   .layers = job.layers,
                                                   .color = job.color,
                                                   .depthTarget = sunkenDepth,
                                                   .side = LayerSide::BehindWater});
  const Image depth = newDepth("depth with water");
  const Lighting overLayers = job.lighting.on(bottom.withDepth(sunkenDepth), job.lighting.indirect);
  return {addWater(frame, job.water, overLayers, job.ripples, sunken.color, depth), bottom.withDepth(depth)};
}

Image addAerialPerspective(const Frame& frame, Image depth, Image color, bool submerged) {
  const SkyStage* sky = frame.deviceState<OutdoorWorld>().sky();
  if (sky == nullptr || submerged) {
    frame.graph.skip("sky", sky != nullptr ? "the eye is under water" : "the environment has none");
    return color;
  }
  const auto& background = frame.settings<BackgroundSettings>();
  sky->addToView(frame, background.showsSky() && background.blur == 0, depth, color);
  return color;
}

bool isAnimated(const Frame& frame, const FogVolume& fog, const std::vector<ParticleSystem>& systems) {
  return frame.hasWater() || findWetness(frame) != nullptr || fog || !systems.empty() ||
         frame.world.materials().shaders().isAnimated() || frame.world.content().passes || hasAnimatedDecals(frame);
}

}  // namespace kerare
