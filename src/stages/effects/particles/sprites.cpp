#include "stages/effects/particles/sprites.hpp"

#include <algorithm>

#include "frame/camera/background.hpp"
#include "shaders.hpp"
#include "world/effect_shaders.hpp"

namespace kerare {
namespace {

struct SpriteShaders : EffectShaders {};

bool isSprite(const ParticleSystem& system) { return system.emitter.form != ParticleEmitter::Form::Mesh; }

bool isDetailed(const ParticleSystem& system) { return system.assets.detailImages() != uvec2(0); }

float frameTexelsOf(const ParticleEmitter& emitter) {
  uint width = 1;
  for (const auto& bitmap : {emitter.normalTexture, emitter.rightTopBackTexture, emitter.texture})
    width = bitmap ? bitmap->width : width;
  return static_cast<float>(width) / static_cast<float>(emitter.columns);
}

uint lookWordOf(const ParticleSystem& system) {
  const ParticleEmitter& emitter = system.emitter;
  return system.assets.image() | static_cast<uint>(emitter.blend) << LOOK_BLEND | emitter.columns << LOOK_COLUMNS |
         emitter.rows << LOOK_ROWS | (emitter.form == ParticleEmitter::Form::Ribbon ? 1U << LOOK_RIBBON : 0) |
         (isDetailed(system) ? 1U << LOOK_DETAILED : 0);
}

/// Keys are even in the logarithm of the first of these plus the depth, up to the second.
vec2 keyDepthRange(const FrameContext& frame, const std::vector<ParticleSystem>& systems) {
  Box all = frame.surroundings;
  for (const ParticleSystem& system : systems) all.add(system.bounds);
  const double far = 2 * farthestDistance(all, frame.view.eye) + frame.focus;
  return {frame.view.perspective ? frame.focus / 8 : far, far};
}

Image addNearestLayer(Graph& graph, const Viewpoint& view, const Layers& layers) {
  const Image depth = graph.image("nearest layer", view.size, Format::R32f);
  Pass pass = graph.pass("nearest layer");
  pass.fullscreen(
      shaders::nearestLayer,
      NearestLayerParams{{pass.read(layers.heads), pass.read(layers.list)}, view.depthFromClip(), view.size}, depth);
  return depth;
}

}  // namespace

bool isLate(const ParticleEmitter& emitter) { return emitter.late || emitter.blend == ParticleEmitter::Blend::Haze; }

SpriteBatch::SpriteBatch(const Frame& frame, const SpriteJob& job)
    : graph_(frame.graph),
      frame_(frame),
      depth_(job.depth),
      lateSize_(frame.resolved(frame.wholeView).size),
      depthUnit_(static_cast<float>(frame.focus)),
      hasSky_(frame.settings<BackgroundSettings>().showsSky()) {
  Graph& graph = frame.graph;
  std::size_t count = 0;
  for (const ParticleSystem& system : job.systems) count += isSprite(system) ? system.count : 0;
  if (count == 0) {
    frame.viewStates.forget<SpriteShaders>();
    return;
  }
  sprites_ = graph.buffer("sprites", count * sizeof(Sprite));
  if (std::ranges::any_of(job.systems, isDetailed))
    details_ = graph.buffer("sprite details", count * sizeof(SpriteDetail));
  const Buffer keys = graph.buffer("particle keys", count * sizeof(uint));
  const vec2 depthRange = keyDepthRange(frame, job.systems);
  Viewpoint lateView = frame.resolved(frame.wholeView);
  lateView.jitter = dvec2(0);
  uint first = 0;
  std::vector<EffectShaders::Use> uses;
  for (const ParticleSystem& system : job.systems) {
    if (!isSprite(system)) continue;
    const ParticleEmitter& emitter = system.emitter;
    const bool late = isLate(emitter);
    (late ? hasLate_ : hasEarly_) = true;
    textured_ = textured_ || emitter.texture;
    Pass pass = graph.pass("light particles");
    const MakeSpritesParams params{.air = job.air.read(pass, frame),
                                   .system = system.read(pass),
                                   .sprites = pass.write(sprites_),
                                   .details = pass.write(details_),
                                   .keys = pass.write(keys),
                                   .fog = job.fog.read(pass),
                                   .view = (late ? lateView : frame.view).gpu(),
                                   .trim = system.assets.trim,
                                   .depthRange = depthRange,
                                   .first = first,
                                   .form = static_cast<uint>(emitter.form),
                                   .look = lookWordOf(system),
                                   .keyFlags = late ? KEY_LATE : 0,
                                   .frames = static_cast<float>(emitter.columns * emitter.rows),
                                   .frameRate = emitter.frameRate,
                                   .frameTexels = frameTexelsOf(emitter),
                                   .stretch = emitter.stretch,
                                   .softness = emitter.softness,
                                   .cutoff = emitter.cutoff,
                                   .timeStep = frame.timeStep,
                                   .near = static_cast<float>(frame.view.near),
                                   .textures = system.assets.detailImages(),
                                   .strength = emitter.flowTexture ? emitter.flowSpeed : emitter.motionStrength};
    pass.dispatch(
        job.air.program(shaders::makeSprites, ~0U).with("FOGGED", job.fog).with("DETAILED", isDetailed(system)), params,
        uvec2(system.groups(), 1));
    first += system.count;
    uses.push_back({&emitter.shader, first});
  }
  frame.viewState<SpriteShaders>().update(uses, frame.uploader, frame.textures);
  shaders_ = &frame.viewState<SpriteShaders>();
  sorted_ = addParticleSort(graph, keys);
  if (hasEarly_ && job.layers.heads) layerDepth_ = addNearestLayer(graph, frame.view, job.layers);
}

void SpriteBatch::addDraw(uint keep, bool late, const Canvas& canvas) const {
  Pass pass = graph_.pass(late ? "late particles" : "early particles");
  const DrawSpritesParams params{.sprites = pass.read(sprites_),
                                 .details = pass.read(details_),
                                 .order = pass.read(sorted_.order),
                                 .shaders = shaders_->address(),
                                 .depth = pass.read(depth_),
                                 .layerDepth = pass.read(keep == KEEP_ALL ? Image() : layerDepth_),
                                 .uvPerPixel = 1.0F / vec2(canvas.targets[0].image.size()),
                                 .depthUnit = depthUnit_,
                                 .hasSky = hasSky_ ? 1U : 0U,
                                 .view = frame_.view.gpu(),
                                 .eye = frame_.view.eye,
                                 .time = static_cast<float>(frame_.world.content().time),
                                 .preExposure = frame_.preExposure};
  pass.draw({.vertex = shaders_->variantOf(shaders::spriteCorners),
             .fragment = shaders_->variantOf(shaders::spritePixels)
                             .with("KEEP", keep)
                             .with("LATE", late)
                             .with("TEXTURED", textured_)
                             .with("DETAILED", details_),
             .blend = gpu::Blend::Over},
            params, canvas, late ? sorted_.late : sorted_.early);
}

Image SpriteBatch::addBehindLayers(Image color, Image mask, bool maskIsBegun) const {
  const gpu::Load maskLoad = maskIsBegun ? gpu::Load::Keep : gpu::Load::Zero;
  if (hasEarly_)
    addDraw(layerDepth_ ? KEEP_BEHIND_LAYERS : KEEP_ALL, false, {{{color, gpu::Load::Keep}, {mask, maskLoad}}});
  return color;
}

Image SpriteBatch::addBeforeLayers(Image color, Image mask) const {
  if (layerDepth_) addDraw(KEEP_BEFORE_LAYERS, false, {{{color, gpu::Load::Keep}, {mask, gpu::Load::Keep}}});
  return color;
}

LateParticles SpriteBatch::addLate() const {
  if (!hasLate_) return {};
  const LateParticles late{graph_.image("late particles", lateSize_, Format::Rgba16f),
                           graph_.image("haze", lateSize_, Format::Rgba16f), depth_, depthUnit_};
  addDraw(KEEP_ALL, true, {{{late.color, gpu::Load::Zero}, {late.haze, gpu::Load::Zero}}});
  return late;
}

Image addLateParticles(const Frame& frame, const LateParticles& late, Image color) {
  Graph& graph = frame.graph;
  if (!late.color) return color;
  const Image composed = graph.image("composed color", color.size(), color.format());
  Pass pass = graph.pass("compose particles");
  const ComposeParticlesParams params{pass.read(color),      pass.read(late.color),     pass.read(late.haze),
                                      pass.read(late.depth), 1.0F / vec2(color.size()), late.depthUnit};
  pass.fullscreen(shaders::composeParticles, params, composed);
  return composed;
}

}  // namespace kerare
