#include "renderer/light_steps.hpp"

#include "stages/camera/motion/motion.hpp"
#include "stages/effects/forward/forward.hpp"
#include "stages/geometry/gbuffer/gbuffer.hpp"
#include "stages/lighting/probes/choose_probes.hpp"
#include "stages/lighting/shade/shade.hpp"
#include "stages/lighting/skin/skin.hpp"

namespace kerare {

/// Returns the traced light of the transparent surfaces, which is that of the nearest one in each pixel.
IndirectLight LightSteps::addRays(Lighting& lighting, Image motion) const {
  constexpr uint mostIdleFrames = 64;
  const BounceSettings& bounce = settings.bounce;
  const bool tracesLight = bounce.tracedLight.enabled && !frame.surroundings.empty();
  if (!tracesLight) graph.skip("traced_light", "rays.light is off, or the scene is empty");
  if (!tracesLight && (bounce.tracedShadows.lights == 0 || frame.surroundings.empty())) {
    graph.skip("traced_shadows", "rays.shadows is 0, or the scene is empty");
    if (shared.traced && ++shared.traced->idleFrames > mostIdleFrames) shared.traced.reset();
    return lighting.indirect;
  }
  if (!shared.traced) shared.traced = std::make_unique<SharedLight::Traced>();
  shared.traced->idleFrames = 0;
  RayScene& rays = shared.traced->scene;
  rays.update(graph, frame.world, bounce.rays, {frame.view.eye, frame.surroundings});
  const Sources sources = shared.traced->sources.add(
      graph, uploader, {rays, lights, lighting.environment, environment.coarse(), frame.surroundings, frame.index});

  IndirectLight onLayers = lighting.indirect;
  const auto trace = [&](const char* prefix, const GBuffer& gbuffer, Image moved) {
    const float white = 1 / guessExposure(frame, environment.meanLuminance());
    return addTracedLight(graph, frame, bounce.tracedLight, bounce.denoise,
                          {prefix, rays, sources, gbuffer, lighting.noise, moved, role.still, coarseness, white});
  };
  if (tracesLight) lighting.indirect = trace("", lighting.gbuffer, motion);
  if (tracesLight && layers.heads)
    onLayers = trace(
        "layer ",
        addGBuffer(graph, frame, visibility, graph.image("layer depth", frame.view.size, Format::R32f), layers), {});
  lighting.indirect.tracedShadows = addTracedShadows(graph, frame, rays, lights, lighting, coarseness);
  return onLayers;
}

void LightSteps::addOcclusionAndFarShadows(Lighting& lighting) const {
  const Probes& probes = lighting.indirect.probes;
  const bool hasAmbient = !lighting.indirect.diffuse && (probes.irradiance || environment.meanLuminance() > 0) &&
                          !frame.surroundings.empty();
  // Probes hold the occlusion of all that is larger than the gaps between them.
  const float reach = probes.irradiance ? 0.6F * probes.spacing : static_cast<float>(frame.surroundings.radius() / 3);
  OcclusionSettings occlusion = settings.occlusion;
  if (occlusion.radius == 0) occlusion.radius = reach;
  if (occlusion.enabled && hasAmbient) {
    lighting.gbuffer.occlusion = addOcclusion(graph, frame, occlusion, lighting.gbuffer, lighting.noise);
  } else {
    graph.skip("occlusion", occlusion.enabled ? "there is no ambient light, or rays find it" : "ao.enabled is off");
  }

  const DistanceFieldSettings& wanted = settings.bounce.distanceField;
  const double farthest = farthestDistance(frame.surroundings, frame.view.eye);
  const bool occludes = wanted.enabled && hasAmbient && wanted.strength > 0;
  const bool shadows = wanted.enabled && settings.shadows.distance > 0 && !lights.suns.empty() &&
                       lights.suns[0].channel == 0 && lights.suns[0].light->castsShadows && settings.shadows.enabled &&
                       farthest > static_cast<double>(settings.shadows.distance);
  if (!occludes && !shadows) {
    graph.skip("distance_field",
               wanted.enabled ? "there is nothing for it to occlude or shadow" : "distance_field.enabled is off");
    distanceField = {};
    return;
  }
  const float radius = wanted.radius > 0 ? wanted.radius : reach;
  const float voxel = std::min(occludes ? radius / 4 : 1e30F, shadows ? settings.shadows.distance / 8 : 1e30F);
  const DistanceField field =
      distanceField.add(graph, frame, static_cast<double>(voxel), farthest, role.still || role.age == 0);
  if (shadows) lighting.indirect.farShadows = addFieldShadows(graph, frame, field, lighting, settings.shadows.distance);
  if (occludes) lighting.gbuffer.occlusion = addFieldOcclusion(graph, frame, field, lighting, radius, wanted.strength);
}

Image LightSteps::addOpaque(const Lighting& lighting, Image target) const {
  if (!target) target = graph.image("color", frame.view.size, frame.colorFormat);
  if (const Image diffuse = addShade(graph, frame, settings.background, lighting, target)) {
    addScattering(graph, frame, lighting.gbuffer, diffuse, target);
  } else {
    graph.skip("skin", "no material scatters light under its surface");
  }
  addLayeredMaterials(graph, frame, lighting, visibility, target);
  return target;
}

Image LightSteps::add(Lighting& lighting, IndirectLight& onLayers) const {
  const BounceSettings& bounce = settings.bounce;
  const bool reflects =
      bounce.reflections.enabled && (mayReflect(frame.world, bounce.reflections) || lighting.gbuffer.bareSurface);
  const bool usesNoise = settings.occlusion.enabled || reflects || bounce.tracedLight.enabled ||
                         bounce.tracedShadows.lights > 0 || bounce.distanceField.enabled || bounce.probes.enabled ||
                         settings.shadows.soft || settings.shadows.contact;
  if (usesNoise && !frame.surroundings.empty()) lighting.noise = shared.noise.add(graph, uploader, frame.index);
  const Image motion = frame.sceneChanged() && !role.still ? addMotion(graph, frame, visibility) : Image();

  if (bounce.probes.enabled) lighting.indirect.probes = shared.probes.import(graph, frame.view.eye);
  lighting.indirect.probes.constants.jitter = 1 - 1 / static_cast<float>(frame.samples);
  if (!lighting.indirect.probes.irradiance)
    graph.skip("probes", bounce.probes.enabled ? "nothing in the scene stands still" : "probes.enabled is off");
  onLayers = addRays(lighting, motion);
  if (lighting.indirect.probes.irradiance && !role.still) addProbeChoice(graph, frame, lighting);
  addOcclusionAndFarShadows(lighting);

  History<Image> color;
  if (reflects && !frame.surroundings.empty()) {
    color = graph.history("color", frame.view.size, frame.colorFormat, Resized::Keep);
    const ReflectionJob job{color.previous ? color.previous : addOpaque(lighting, {}),
                            static_cast<bool>(color.previous), motion, role.still};
    addReflections(graph, frame, bounce.reflections, bounce.denoise, job, lighting);
  } else {
    graph.skip("reflections",
               bounce.reflections.enabled ? "no material is smooth enough" : "reflections.enabled is off");
  }
  return addOpaque(lighting, color.current);
}

float LightSteps::white() const {
  if (settings.camera.exposure.automatic || frame.world.content().hairs.size() == 0) return 1;
  return frame.preExposure / guessExposure(frame, environment.meanLuminance());
}

}  // namespace kerare
