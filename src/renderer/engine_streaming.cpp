// The part of Engine that keeps textures and meshes within their budget.

#include "renderer/engine.hpp"
#include "services/deform/deform.hpp"
#include "stages/geometry/streaming/needs.hpp"

namespace kerare {
namespace {

// How much smaller than the frame the picture is that finds what it needs.
constexpr uint surveyShrink = 3;

}  // namespace

void Engine::adoptStorage(const FrameSettings& settings) {
  using Compression = StreamingSettings::Compression;
  const gpu::Capabilities& device = device_.capabilities();
  const Compression compression = settings.streaming.compression;
  const std::size_t budget = settings.streaming.budgetBytes();
  // A CPU unpacks a block for every texel that it reads. Rays need meshes whole.
  const StoragePolicy policy{
      .compresses = device.blockCompression &&
                    (compression == Compression::Auto ? device.prefersCompression : compression == Compression::Always),
      .streamsTextures = budget > 0,
      .streamsMeshes = budget > 0 && !settings.bounce.readsMeshes()};
  if (policy != state_->stages.world.policy()) {
    state_ = std::make_unique<State>();
    state_->stages.world.setPolicy(policy);
  }
  device_.sizePool(budget);
}

void Engine::stream(const Shot& shot, FrameContext frame, const FrameSettings& settings, bool still) {
  World& world = state_->stages.world;
  Streamer& streamer = state_->streamer;
  const bool waits = still || shot.waitsForData;
  if (!world.policy().streamsTextures) return;
  streamer.advance(world, commands_, uploader_, waits);
  frame.previousView = frame.view;
  frame.previousRevision = world.revision();
  const FrameContext whole = frame;
  frame.view.size = glm::max(frame.view.size / surveyShrink, 1U);
  frame.samples = still ? settings.samples : settings.camera.taa.enabled ? taaSamples : 1;
  const float lodError = settings.raster.lodError * (still ? frame.footprint() : 1);
  if (!state_->surveyResources) state_->surveyResources.emplace(device_);
  const bool steady = !still && !shot.cut && viewOf(shot).previous;
  // Finer meshes and cut-outs may show what the coarse ones hid.
  for (int round = steady || !waits ? 1 : 0; round < 2 && streamer.isIdle(); ++round) {
    state_->surveyResources->forgetHistory();
    Graph graph(*state_->surveyResources);
    addDeform(graph, world);
    state_->stages.outdoors.addGrowth(graph, whole);
    state_->stages.outdoors.addGrowth(graph, frame);
    Rasterizer rasterizer(graph, world, settings.raster);
    const RasterJob job{.view = frame.view, .lodError = settings.raster.lodError};
    const Visibility visibility = rasterizer.addVisibility(job, frame.view);
    const Layers layers = rasterizer.addLayers(job, visibility, 8 * frame.view.size.x * frame.view.size.y);
    const Needs needs = addNeeds(graph, frame, visibility, layers, surveyShrink, lodError);
    graph.run(commands_);
    streamer.aimAt(appraise(world, needs), settings.streaming.budgetBytes(), steady);
    streamer.advance(world, commands_, uploader_, waits);
  }
  report_.streaming = !streamer.isIdle();
}

}  // namespace kerare
