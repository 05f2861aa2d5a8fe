// The part of Engine that keeps textures and meshes within their budget.

#include "renderer/engine.hpp"
#include "renderer/outdoor_world.hpp"
#include "renderer/steps/lighting_steps.hpp"
#include "services/deform/deform.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/camera/taa/taa.hpp"
#include "stages/geometry/streaming/feedback.hpp"
#include "stages/geometry/streaming/pager.hpp"
#include "stages/geometry/streaming/streaming.hpp"

namespace kerare {
namespace {

// How much smaller than the frame the picture is that finds what it needs.
constexpr uint surveyShrink = 3;

}  // namespace

void Engine::adoptStorage(const FrameSettings& settings) {
  using Compression = StreamingSettings::Compression;
  const gpu::Capabilities& device = device_.capabilities();
  const Compression compression = settings.of<StreamingSettings>().compression;
  const std::size_t budget = settings.of<StreamingSettings>().budgetBytes();
  // A CPU unpacks a block for every texel that it reads. Rays cannot follow whole levels of meshes.
  const StoragePolicy policy{
      .compresses = device.blockCompression &&
                    (compression == Compression::Auto ? device.prefersCompression : compression == Compression::Always),
      .streamsTextures = budget > 0,
      .streamsMeshes = budget > 0 && !readsWholeMeshes(settings),
      .streamsPages = budget > 0,
      .simplifiesAll = budget > 0 || settings.of<StreamingSettings>().levels != StreamingSettings::Levels::Repeated};
  if (policy != state_->world.policy()) {
    state_ = std::make_unique<State>();
    state_->world.setPolicy(policy);
  }
  device_.sizePool(budget);
  state_->budget = budget;
}

void Engine::page(PageRequest request) {
  World& world = state_->world;
  if (world.meshes().paged().empty()) return;
  if (state_->budget > 0) request.budget = std::max<std::size_t>(budgetOfPages(world, state_->budget), 1);
  if (!state_->stages.of<Pager>().update(world, uploader_, request)) report_.streaming = true;
}

void Engine::stream(const Order& order, FrameContext frame, bool cut) {
  const FrameSettings& settings = order.settings;
  const bool still = order.still;
  World& world = state_->world;
  Streamer& streamer = state_->stages.of<Streamer>();
  const bool waits = still || order.shot.waitsForData;
  if (world.policy().streamsTextures) streamer.advance(world, commands_, uploader_, waits);
  frame.samples = still ? settings.samples : settings.of<TaaSettings>().enabled ? taaSamples : 1;
  const float lodError = settings.of<RasterSettings>().lodError * (still ? frame.footprint() : 1);
  View& view = viewOf(order.shot);
  const bool steady = !cut && view.previous;
  page({.view = frame.view,
        .lodError = lodError,
        .traces = readsWholeMeshes(settings),
        .moves = !still,
        .steady = steady,
        .waits = waits});
  if (!world.policy().streamsTextures) return;
  const std::size_t forMeshes = world.meshes().fixedBytes() + budgetOfPages(world, state_->budget);
  frame.previousView = frame.view;
  frame.previousRevision = world.revision();
  const FrameContext whole = frame;
  frame.view.size = glm::max(frame.view.size / surveyShrink, 1U);
  if (!state_->surveyResources) state_->surveyResources.emplace(device_);
  const bool late = steady && !(order.awaited && waits);
  if (!late) view.wishes.clear();
  // Finer meshes and cut-outs may show what the coarse ones hid.
  for (int round = steady || !waits ? 1 : 0; round < 2 && streamer.isIdle(); ++round) {
    state_->surveyResources->forgetHistory();
    Graph graph(*state_->surveyResources);
    addDeform(graph, world);
    state_->stages.of<OutdoorWorld>().addProceduralMeshes(graph, whole);
    Rasterizer rasterizer(graph, world, settings.of<RasterSettings>());
    const RasterJob job{.view = frame.view, .lodError = settings.of<RasterSettings>().lodError};
    const Visibility visibility = rasterizer.addVisibility(job, frame.view);
    const Layers layers = rasterizer.addLayers(job, visibility, 8 * frame.view.size.x * frame.view.size.y);
    const StreamingFeedback feedback = addFeedback(graph, frame, visibility, layers, surveyShrink, lodError);
    view.wishes.emplace_back(graph.send(commands_).ticket, feedback);
    if (late && view.wishes.size() <= feedbackLatency) break;
    const auto [ticket, wishes] = view.wishes.front();
    view.wishes.pop_front();
    commands_.wait(ticket);
    streamer.aimAt(appraise(world, wishes), state_->budget - std::min(forMeshes, state_->budget), steady);
    streamer.advance(world, commands_, uploader_, waits);
  }
  report_.streaming = report_.streaming || !streamer.isIdle();
}

}  // namespace kerare
