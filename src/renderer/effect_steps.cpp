#include "renderer/effect_steps.hpp"

#include <algorithm>

#include "kerare/outdoors.hpp"
#include "stages/effects/particles/clouds.hpp"
#include "stages/effects/particles/mesh_particles.hpp"

namespace kerare {

EffectSteps::EffectSteps(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                         Uploader& uploader, TextureStore& textures, EffectStages& own)
    : graph_(graph),
      frame_(frame),
      settings_(settings),
      role_(role),
      uploader_(uploader),
      textures_(textures),
      own_(own),
      wetness_(settings.effects.wetness ? findWetness(frame) : nullptr),
      temporal_(settings.camera.taa.enabled && !role.still) {}

bool EffectSteps::lightAir(const LightSet& lights) const {
  return settings_.effects.scatterLight(frame_.world.content().effects) ||
         (settings_.effects.shafts.enabled && hasShafts(lights));
}

void EffectSteps::addShelter(Rasterizer& rasterizer) {
  if (wetness_ == nullptr) return;
  shelter_ = own_.shelter.add(graph_, frame_, {.cascades = 3, .resolution = 1024, .localLights = 0},
                              rainAsLight(*wetness_), rasterizer);
}

GBuffer EffectSteps::addDecoration(GBuffer gbuffer, const Visibility& visibility) {
  const Content& content = frame_.world.content();
  if (settings_.effects.decals && content.effects.of<Decal>().size() > 0 && !frame_.surroundings.empty()) {
    gbuffer = own_.decals.add(graph_, frame_, uploader_, textures_, visibility, gbuffer);
  } else {
    graph_.skip("decals", settings_.effects.decals ? "the scene has none" : "decals.enabled is off");
    own_.decals = {};
  }

  const bool hasWater = content.outdoors && !content.outdoors->waters.empty();
  const bool rainsOnWater = wetness_ != nullptr && (hasWater || wetness_->as<Wetness>().puddles > 0);
  ripples_ = own_.ripples.add(graph_, content.time, rainsOnWater ? wetness_->as<Wetness>().ripples : 0);
  drawn_.restless = hasWater;
  if (wetness_ == nullptr) {
    graph_.skip("wetness", settings_.effects.wetness ? "the scene is dry" : "wetness.enabled is off");
    own_.shelter = {};
    return gbuffer;
  }
  drawn_.restless = true;
  return addWetness(graph_, frame_, *wetness_, shelter_, ripples_, gbuffer);
}

FogVolume EffectSteps::addFog(const std::vector<Swarm>& swarms, const AirLight& air, const Opaque& opaque) {
  const FogSettings& wanted = settings_.effects.fog;
  const Box clouds = boundsOfClouds(swarms);
  if (!wanted.enabled || (frame_.world.content().effects.of<Fog>().size() == 0 && clouds.empty())) {
    graph_.skip("fog", wanted.enabled ? "the scene has none" : "fog.enabled is off");
    return {};
  }
  if (opaque.submerged) {
    graph_.skip("fog", "the eye is under water");
    return {};
  }
  const GpuFogGrid grid =
      fitFogGrid(frame_, wanted, opaque.lights, clouds, graph_.device().capabilities().maxImageSide);
  // The fog remembers as long as TAA does, and so a film that warms that up has warmed up both.
  return own_.fog.add(graph_, frame_,
                      {grid, air, addClouds(graph_, frame_, swarms, grid), opaque.lighting.gbuffer.depth,
                       temporal_ ? settings_.camera.taa.blend : 1, role_.age});
}

AirBefore EffectSteps::addAir(const Opaque& opaque) {
  const GBuffer& gbuffer = opaque.lighting.gbuffer;
  air_ = {opaque.lighting.lights, opaque.lighting.environment, opaque.lighting.indirect.probes};
  // Rays start only from surfaces, so the air keeps its probes.
  if (settings_.bounce.tracedLight.enabled && settings_.effects.scatterLight(frame_.world.content().effects))
    air_.probes = opaque.probes.import(graph_, frame_.view.eye);

  swarms_ =
      own_.particles.add(graph_, frame_, settings_.effects.particles, {uploader_, textures_, gbuffer, role_.age > 0});
  fog_ = addFog(swarms_, air_, opaque);
  drawn_.restless = drawn_.restless || fog_ || !swarms_.empty();
  if (std::ranges::any_of(swarms_, [](const Swarm& swarm) { return !isLate(swarm.emitter); })) {
    drawn_.particleMask = temporal_ ? graph_.history("particle mask", frame_.view.size, Format::R8, Resized::Keep)
                                    : History<Image>{graph_.image("particle mask", frame_.view.size, Format::R8), {}};
  }

  const Image mask = drawn_.particleMask.current;
  hasMeshes_ = addMeshParticles(graph_, frame_, swarms_, air_, opaque.color, gbuffer.depth, mask);
  if (fog_) addFogOver(graph_, frame_, fog_, gbuffer.depth, opaque.color);
  if (opaque.submerged) return {};
  const bool hasSky = settings_.background.mode == BackgroundSettings::Mode::Environment;
  const ShaftJob shafts{opaque.lights, air_, fog_, gbuffer.depth, hasSky};
  addShafts(graph_, frame_, settings_.effects.shafts, shafts, opaque.color);
  return {fog_, [this, shafts](gpu::Rect area, float depth) {
            return addShaftsUpTo(graph_, frame_, settings_.effects.shafts, shafts, area, depth);
          }};
}

AirBetween EffectSteps::addBehindLayers(const Opaque& opaque) {
  const bool hasSky = settings_.background.mode == BackgroundSettings::Mode::Environment;
  Viewpoint lateView = opaque.wholeView;
  lateView.jitter = dvec2(0);
  sprites_.emplace(graph_, frame_,
                   SpriteJob{swarms_, air_, fog_, opaque.lighting.gbuffer.depth, opaque.layers, lateView, hasSky});
  sprites_->addBehindLayers(opaque.color,
                            {drawn_.particleMask.current, hasMeshes_ ? gpu::Load::Keep : gpu::Load::Zero});
  return {fog_, hasMeshes_};
}

DrawnEffects EffectSteps::addForeground(Image color) {
  sprites_->addBeforeLayers(color, drawn_.particleMask.current);
  if (!settings_.debug.replacesPicture()) drawn_.late = sprites_->addLate();
  return drawn_;
}

}  // namespace kerare
