// The part of Engine that draws the views within a frame: texture cameras, and what mirrors and waters reflect. Each is
// a graph of its own, which the device is given before the frame's.

#include <algorithm>
#include <cmath>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "frame/camera/exposure_guess.hpp"
#include "renderer/engine.hpp"
#include "renderer/frame.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "renderer/views.hpp"
#include "scene/framing.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

// A mirror keeps its targets and shadow maps for this long after it has left the view.
constexpr uint framesToKeepAReflection = 120;

/// The outer picture hears of the inner one's passes and lists.
void handOver(Flight& inner, Flight& outer, const std::shared_ptr<void>& view) {
  for (const std::shared_ptr<Outcome>& outcome : inner.unheard) {
    if (outcome->innerView.expired()) outcome->innerView = view;
    outer.unheard.push_back(outcome);
  }
}

Shot shotOf(const PlacedTextureCamera& placed, const Shot& outer, const Box& scene) {
  const TextureCamera& own = placed.source->camera;
  const Camera lens{.fov = own.fov, .height = own.orthographicHeight, .near = own.near, .far = own.far};
  return {.camera = placeCamera(lens, placed.worldFromCamera, scene),
          .width = own.width,
          .height = own.height,
          .timeStep = std::max(outer.timeStep, own.rate > 0 ? 1 / own.rate : 0),
          .timings = outer.timings,
          .readsBack = false,
          .layers = own.layers};
}

/// What all views share is set up by the outer one.
FrameSettings settingsOfCamera(const PlacedTextureCamera& placed, const FrameSettings& outer, const World& world) {
  FrameSettings settings = *placed.source->settings;
  settings.of<RaySettings>() = outer.of<RaySettings>();
  settings.of<DebugSettings>().freezeCulling = false;
  if (settings.of<ProbeSettings>().enabled && outer.of<ProbeSettings>().enabled)
    settings.of<ProbeSettings>() = outer.of<ProbeSettings>();
  if (world.policy().streamsMeshes) {
    // Rays cannot follow whole levels that come and go.
    settings.of<TracedLightSettings>().enabled = settings.of<ProbeSettings>().enabled = false;
    settings.of<DistanceFieldSettings>().enabled = false;
    settings.of<GroundSettings>().opacity = 0;
    settings.of<TracedShadowSettings>().lights = 0;
  }
  return settings;
}

FrameSettings settingsOfReflection(FrameSettings settings) {
  // Its eye is behind a wall, and the surface that shows it adds the sky.
  settings.of<RasterSettings>().portals = false;
  settings.of<BackgroundSettings>() = {.mode = BackgroundSettings::Mode::Transparent};
  settings.of<ReflectionSettings>().enabled = false;
  settings.of<CoarseSettings>() = {};
  settings.of<DebugSettings>() = {};
  return settings;
}

/// Views that have no part in the frozen culling would end it.
std::shared_ptr<void> keepFrozen(StageStates& stages) {
  return {nullptr, [&stages, frozen = stages.of<FrozenCulling>()](void*) { stages.of<FrozenCulling>() = frozen; }};
}

}  // namespace

void Engine::drawTextureCameras(Flight& flight, const FrameContext& frame, bool anew) {
  World& world = state_->world;
  const Table<PlacedTextureCamera> cameras = world.content().textureCameras;
  if (cameras.size() == 0 && state_->textureCameras.empty()) return;
  const auto restore = keepFrozen(state_->stages);
  auto gone = std::exchange(state_->textureCameras, {});
  cameras.forEach([&](uint, const PlacedTextureCamera& placed) {
    const Bitmap* texture = placed.source->texture.get();
    if (anew) world.showPicture(uploader_, *texture, nullptr);
    auto kept = gone.extract(texture);
    if (kept && (placed.shown || !anew)) state_->textureCameras.insert(std::move(kept));
  });
  for (const auto& [texture, view] : gone) world.showPicture(uploader_, *texture, nullptr);

  cameras.forEach([&](uint, const PlacedTextureCamera& placed) {
    if (!placed.shown || !isFinite(placed.worldFromCamera)) return;
    std::shared_ptr<View>& view = state_->textureCameras[placed.source->texture.get()];
    if (!view) view = std::make_shared<View>(device_);
    const bool cut = anew || !view->previous || view->camera->camera.preset != placed.source->camera.preset;
    const double rate = placed.source->camera.rate;
    const double tick = std::floor(world.content().time * rate + 1e-6);
    if (!cut && rate > 0 && tick == view->tick) return;
    view->tick = tick;
    view->camera = placed.source;
    drawTextureCamera(flight, frame, placed, view, cut);
    world.showPicture(uploader_, *placed.source->texture, view->color);
  });
}

void Engine::drawTextureCamera(Flight& flight, const FrameContext& outer, const PlacedTextureCamera& placed,
                               const std::shared_ptr<View>& view, bool cut) {
  const Order& order = flight.order;
  Flight inner{.order = {.shot = shotOf(placed, order.shot, outer.surroundings),
                         .settings = settingsOfCamera(placed, order.settings, outer.world),
                         .still = order.still,
                         .rehearsal = order.rehearsal}};
  const Shot& shot = inner.order.shot;
  const FrameSettings& settings = inner.order.settings;
  within("texture camera", [&] { checkShot(shot, device_.capabilities().maxImageSide); });
  if (!view->color) view->color = device_.createImage({{shot.width, shot.height}});
  inner.image = view->color;
  if (!order.settings.of<ProbeSettings>().enabled && !airNeedsProbes(order.settings, outer.world.content()))
    updateProbes(outer, settings, !cut);

  FrameContext frame = contextOf(shot);
  frame.environmentLuminance = outer.environmentLuminance;
  frame.seesThroughPortals = settings.of<RasterSettings>().usesPortals();
  // The meter corrects a guessed exposure on the device, so not even the first picture is waited for.
  if (cut) view->startOver(guessExposure(frame));
  takeFeedback(*view, feedbackLatency - 1);
  const uint samples = frame.samples = order.still ? settings.samples : 1;
  for (uint sample = 0; sample < samples; ++sample) {
    frame.index = view->frames++;
    drawView(*view, inner, frame, {.still = order.still, .age = frame.index, .intoTexture = true},
             sample + 1 == samples ? Delivery::Last : Delivery::None);
  }
  if (order.still) view->previous.reset();
  handOver(inner, flight, view);
}

std::optional<std::vector<PlanarReflection>> Engine::drawReflections(View& view, Flight& flight,
                                                                     const FrameContext& frame, const FrameRole& role) {
  const Content& content = frame.world.content();
  const FrameSettings& settings = flight.order.settings;
  const auto& ground = settings.of<GroundSettings>();
  const Box standing = ground.hasReflection() ? state_->stages.of<GroundFooting>().standing(content, ground) : Box();
  const bool mirrors = (content.mirrors.size() > 0 || frame.hasWater()) && settings.of<MirrorSettings>().limit > 0;
  if (!mirrors && standing.empty()) {
    view.reflections.clear();
    return std::nullopt;
  }
  std::erase_if(view.reflections,
                [](const auto& entry) { return ++entry.second->unseenFrames > framesToKeepAReflection; });
  std::vector<PlanarReflection> reflections = planReflections(
      frame, settings.of<MirrorSettings>(), settings.of<TracedLightSettings>().enabled, flight.order.rehearsal);
  if (frame.view.eye.y > standing.low.y) reflections.push_back(planGroundReflection(frame, standing.low.y));
  for (PlanarReflection& reflection : reflections) {
    std::shared_ptr<View>& inner =
        view.reflections[std::uint64_t{reflection.index} << 2U | static_cast<uint>(reflection.owner)];
    if (!inner) inner = std::make_shared<View>(device_);
    if (std::exchange(inner->unseenFrames, 0) > 1) inner->startOver(frame.preExposure);
    drawReflection(flight, frame, role, reflection, inner);
  }
  return reflections;
}

void Engine::drawReflection(Flight& flight, const FrameContext& outer, const FrameRole& outerRole,
                            PlanarReflection& reflection, const std::shared_ptr<View>& view) {
  const auto restore = keepFrozen(state_->stages);
  Flight inner{.order = {.shot = flight.order.shot,
                         .settings = settingsOfReflection(flight.order.settings),
                         .still = outerRole.still}};
  takeFeedback(*view, feedbackLatency - 1);
  // It is jittered and exposed as the outer frame is, whose TAA or mean of samples then smooths both.
  FrameContext frame = outer;
  frame.view = frame.wholeView = reflection.view;
  frame.previousView = frame.previousWholeView = view->previous.value_or(frame.view);
  frame.previousRevision = view->previous ? view->revision : frame.world.revision();
  frame.previousMaterialRevision = view->previous ? view->materialRevision : frame.world.materials().revision();
  frame.previousPreExposure = view->preExposure;
  frame.outputSize = frame.view.size;
  frame.temporal = frame.interlaced = frame.upscalesOverTime = frame.seesThroughPortals = false;
  frame.lodErrors.eyeOverGround += vec3(frame.view.eye - outer.view.eye);
  const FrameRole role{.still = outerRole.still, .age = view->frames++};

  Graph graph(view->resources);
  const FrameLeftovers made = addFrame(
      {frame, role, graph, uploader_, state_->world.textures(), inner.order.settings, state_->stages, view->stages});
  reflection.color = graph.keep(made.color, view->color);
  reflection.depth = graph.keep(made.depth, view->depth);
  send(graph, inner, {}, {.watch = view->stages.of<ListSizes>().takeWatch(), .preExposure = frame.preExposure});
  if (!role.still) view->feedback.push_back(inner.latest);
  view->remember(frame);
  handOver(inner, flight, view);
}

}  // namespace kerare
