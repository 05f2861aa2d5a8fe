// The frame, step by step. Beside its own settings and state, a step reads what is named in its line and nothing else.
// One that is off, or has nothing to act on, returns an empty handle or the picture that it was given.

#include "renderer/frame.hpp"

#include "renderer/steps/effect_steps.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/steps/ground_step.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "renderer/steps/output_steps.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {

FrameLeftovers addFrame(const Frame& frame) {
  // The lights, and which parts of their shadow maps are out of date.
  const EnvironmentLight environment = addEnvironment(frame);
  const LightSet lightSet = findLights(frame);
  const ShadowPlan shadows = planShadows(frame, lightSet);
  const ShadowPlan rain = planRainOcclusion(frame);
  const ShadowPlan rainAllRound = planRainForRays(frame);
  const Lights clearLights = addLights(frame, lightSet, shadows.shadows);

  // The shapes of this moment.
  addPoses(frame, {&shadows, &rain});
  addOutdoorMeshes(frame.sincePast());

  // What each pixel shows, and the shadows that may fall there.
  Rasterizer rasterizer(frame.graph, frame.world, frame.settings<RasterSettings>());
  const auto [triangles, layers, overdraw] = addRasterization(frame, rasterizer);
  addShadows(frame, shadows, rasterizer);
  addShadows(frame, rain, rasterizer);
  addShadows(frame, rainAllRound, rasterizer);
  watchLists(frame, rasterizer, layers);
  const WaterSurfaces water = addWaterSurfaces(frame, addWakes(frame));
  const Visibility visibility = triangles.behind(water.clipDepth);
  const History<Image> depth = makeDepth(frame);
  const History<Image> detail = makeDetail(frame);
  const CoarseSamples samples = addCoarseSamples(frame, visibility, detail);
  const Image opaqueDepth = layers.heads || water ? Image() : depth.current;
  const GBuffer bare = addSurfaces(frame, visibility, samples, opaqueDepth);
  const GBuffer marked = addDecals(frame, visibility, bare);
  const Ripples ripples = addRipples(frame, dropsOnWater(frame));
  ShaderPasses passes(frame.sincePast(), visibility);
  const auto motionSoFar = [&] { return addMotionIfChanged(frame.sincePast(), visibility); };
  const GBuffer wet =
      passes.addAfterGBuffer({addWetness(frame, describeRain(frame, rain.shadows, ripples), marked), motionSoFar});
  const PosedHairs hairs = addHairPoses(frame.sincePast());

  // The particles, and the volumes that stand for them in shadows and reflections.
  const Probes probes = importProbes(frame);
  const std::vector<ParticleSystem> systems = addParticles(frame, wet);
  const AirLight clearAir{.lights = clearLights, .environment = environment, .probes = probesForAir(frame, probes)};
  const Lights lights = clearLights.through(addParticleVolumes(frame, planVolumes(frame, systems, clearAir, wet)));

  // What surfaces do to one another's light.
  const Noise noise = addNoiseIfNeeded(frame, wet, hairs.volumes);
  const SceneLight light{
      .lights = lights, .environment = environment, .noise = noise, .hair = hairs.volumes, .objects = visibility};
  const Image opaqueMotion = frame.role.still ? Image() : addMotionIfChanged(frame, visibility);
  const Rays rays = dressed(frame, addRays(frame, lightSet, environment),
                            describeRain(frame, rainAllRound.shadows, ripples), lights.particles);
  const FilteredLight traced =
      addTracedLight(frame, {.rays = rays, .gbuffer = wet, .noise = noise, .motion = opaqueMotion});
  const FilteredLight tracedOnLayers = addTracedLightOnLayers(frame, rays, visibility, layers, noise);
  const Image tracedShadows = addTracedShadows(frame, rays, lightSet, light.on(wet));
  const ProbeChoice probeChoice = addProbeChoice(frame, probes, wet, noise);
  const AmbientScale ambient = ambientScaleOf(frame, probes, traced);
  const Image screenOcclusion = addOcclusion(frame, wet, noise, ambient);
  const auto [occlusion, farShadows] =
      addFieldLight(frame, light.on(wet.withOcclusion(screenOcclusion)), ambient, endOfCascades(frame, lightSet));
  const GBuffer gbuffer = wet.withOcclusion(occlusion);
  const IndirectLight bounced{.probes = probes,
                              .choice = probeChoice,
                              .filtered = traced,
                              .tracedShadows = tracedShadows,
                              .farShadows = farShadows};
  const Reflections reflections = addReflections(frame, light.on(gbuffer, bounced), opaqueMotion, [&] {
    return addOpaqueShading(frame, light.on(gbuffer, bounced), visibility, {});
  });
  const IndirectLight onOpaque = bounced.with(addMirrors(frame, light.on(gbuffer, bounced), reflections.light));
  const IndirectLight onLayers{.probes = probes, .filtered = tracedOnLayers};

  const auto [lit, opaque] =
      addOpaqueLight(frame, light.on(gbuffer, onOpaque), visibility, reflections.colorTarget, opaqueDepth);
  Image color = passes.add(ShaderPass::Place::AfterOpaque, {opaque, motionSoFar}, lit);
  color = addGroundBehind(frame, addGround(frame, lightSet, rays), color, opaque.depth);

  // Water, and what lies in it.
  const auto [sunkenHairs, dryHairs] = splitAtWater(frame, hairs.strands, water);
  addHair(frame, {.hairs = sunkenHairs, .lighting = light.on(opaque, onOpaque), .color = color});
  const auto [flooded, front] = addWaterOverLayers(frame, {.water = water,
                                                           .ripples = ripples,
                                                           .lighting = light.on(opaque, onLayers),
                                                           .visibility = visibility,
                                                           .layers = layers,
                                                           .color = color,
                                                           .depthTarget = depth.current});

  // The air, and all else that is seen through. Hair and mesh particles add themselves to the depth of `front`.
  color = addAerialPerspective(frame, front.depth, flooded, water.submerged);
  const AirLight air{.lights = lights, .environment = environment, .probes = clearAir.probes};
  const std::optional<GpuFogGrid> froxels = planFog(frame, lightSet, boundsOfParticleFog(systems), water.submerged);
  const ParticleFog particleFog = addParticleFog(frame, systems, froxels);
  const FogVolume fog = addFog(
      frame, {.grid = froxels, .air = air, .particleFog = particleFog, .depth = front.depth, .blend = taaBlend(frame)});
  const History<Image> particleMask = makeParticleMask(frame, systems);
  const bool hasMeshParticles = addMeshParticles(frame, systems, air, color, front.depth, particleMask.current);
  color = addFogOver(frame, fog, front.depth, color);
  const ShaftJob shafts{.lights = lightSet, .air = air, .fog = fog, .depth = front.depth, .submerged = water.submerged};
  color = addShafts(frame, shafts, color);
  const DrawnHair hair = addHair(frame.sincePast(), {.hairs = dryHairs,
                                                     .lighting = light.on(front, onOpaque),
                                                     .air = {fog, shaftsUpToADepth(frame, shafts)},
                                                     .color = color});
  const SpriteBatch sprites(frame,
                            {.systems = systems, .air = air, .fog = fog, .depth = front.depth, .layers = layers});
  color = sprites.addBehindLayers(color, particleMask.current, hasMeshParticles);
  const TracedGlass glass = addTracedGlass(frame, {rays, visibility, layers, front, color});
  const auto [layered, masks] = addTransparency(frame, {.lighting = light.on(front, onLayers),
                                                        .visibility = visibility,
                                                        .layers = layers,
                                                        .color = color,
                                                        .depthTarget = depth.current,
                                                        .air = {fog, hasMeshParticles},
                                                        .glass = glass});
  color = sprites.addBeforeLayers(layered, particleMask.current);
  if (frame.view.mirror) return {.depth = depth.current, .color = color};
  const LateParticles lateParticles =
      frame.settings<DebugSettings>().replacesPicture() ? LateParticles() : sprites.addLate();
  color = addDebugView(frame,
                       {.lights = lights,
                        .gbuffer = front,
                        .visibility = visibility,
                        .overdraw = overdraw,
                        .pyramid = rasterizer.pyramid()},
                       color);

  // Anti-aliasing. Transparency has changed `visibility` to the layer that covers most.
  const Image motion = addHairMotion(frame, hair, depth.current, addMotionIfChanged(frame.sincePast(), visibility));
  const MotionVectors motionVectors = motionVectorsOf(frame, depth.current, motion);
  color = addTaa(frame, {.color = color,
                         .motionVectors = motionVectors,
                         .previousDepth = depth.previous,
                         .reactive = layers.heads ? masks : Image(),
                         .particles = particleMask,
                         .animated = isAnimated(frame, fog, systems)});
  color = addDeinterlace(frame, motionVectors, color);
  color = addFxaa(frame, color);

  // The shutter and the aperture. They need a depth, so a still's samples are blurred first and then averaged.
  const Metered sharp{.color = color, .unlit = frame.showsUnlit() ? masks : Image()};
  const Buffer focus = addFocus(frame, motionVectors.depth);
  color =
      addAccumulate(frame, "mean", addDefocus(frame, motionVectors, focus, addMotionBlur(frame, motionVectors, color)));
  const Image unlit = addAccumulate(
      frame, "mean masks", addDefocus(frame, motionVectors, focus, addMotionBlur(frame, motionVectors, sharp.unlit)));
  if (!frame.role.target) return {};
  const Buffer gain = addExposure(frame, frame.isAveraged() ? Metered{color, unlit} : sharp);
  addDetail(frame, color, gain, depth.current, detail.current);
  color = addLateParticles(frame, lateParticles, color);
  const PassInputs seen{front.withDepth(depth.current), [&] { return motion; }};
  color = passes.add(ShaderPass::Place::BeforeToneCurve, seen, color);

  // The lens and the tone map.
  const Image exposureGrid = addLocalExposure(frame, color, gain);
  const Bloom bloom = addBloom(frame, color, gain);
  const Image flares = addFlares(frame, lightSet, motionVectors, fog, gain);
  const Output output = planOutput(frame);
  color = addFinish(frame, {.color = color,
                            .unlit = unlit,
                            .motionVectors = motionVectors,
                            .gain = gain,
                            .exposureGrid = exposureGrid,
                            .bloom = bloom,
                            .flares = flares,
                            .display = output.display,
                            .finished = output.directTarget,
                            .outlines = addOutlines(frame)});

  // What works on the colours that a display shows.
  color = passes.add(ShaderPass::Place::AfterToneCurve, seen, color);
  color = addSmaa(
      frame, {.picture = color, .display = output.display, .motionVectors = motionVectors, .warp = lensWarp(frame)});
  color = addUpscale(frame, color);
  keepForInterpolation(frame, color, motionVectors, lensWarp(frame));
  addDisplayAndUi(frame, output,
                  {.picture = color,
                   .motionVectors = motionVectorsOf(frame, front.depth, motion),
                   .warp = lensWarp(frame),
                   .display = output.display});
  return {.gain = gain, .depth = depth.current, .visibility = visibility};
}

}  // namespace kerare
