// The part of Engine that makes a frame between a view's last two. It leaves the world and the view's history as they
// are.

#include "core/error.hpp"
#include "renderer/engine.hpp"
#include "renderer/steps/output_steps.hpp"
#include "stages/output/interpolation/interpolation.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {
namespace {

/// Apart from the view's, which would free all that a graph does not use, its history too.
struct TargetsBetween {
  std::optional<GraphResources> resources;
};

}  // namespace

void checkShotBetween(const Shot& shot, const FrameSettings& settings) {
  const double fraction = shot.between.value_or(0);
  if (!(fraction >= 0 && fraction <= 1)) failUsage("a shot's 'between' is {}, and must be from 0 to 1", fraction);
  if (!settings.of<InterpolationSettings>().enabled)
    failUsage("a frame between two others needs the setting interpolation.enabled");
  if (shot.camera.projection != Projection::Flat || bendsLines(shot.camera))
    failUsage("a panorama, or a camera with distortion, has no frames between its frames");
}

bool Engine::holdsFramesAround(const Shot& shot) {
  const auto found = state_->views.find(shot.view);
  if (shot.cut || found == state_->views.end() || !found->second.previous) return false;
  View& view = found->second;
  const uvec2 size(view.rightEye ? shot.width / 2 : shot.width, shot.height);
  return view.outputSize == uvec2(shot.width, shot.height) && view.stages.of<Interpolation>().holds(size, shot.format);
}

void Engine::drawBetween(Flight& flight) {
  const Order& order = flight.order;
  const double fraction = order.shot.between.value_or(1);
  View& left = viewOf(order.shot);
  const bool stereo = left.rightEye != nullptr;
  std::optional<GraphResources>& resources = left.stages.of<TargetsBetween>().resources;
  keepPace(order.settings);
  Graph graph(resources ? *resources : resources.emplace(device_), capture_);
  const Image whole = graph.import("finished", flight.image);
  for (uint eye = 0; eye < (stereo ? 2 : 1); ++eye) {
    View& view = eye == 0 ? left : *left.rightEye;
    const Viewpoint seen = view.stages.of<Interpolation>().viewAt(fraction);
    const FrameContext frame{
        .world = state_->world,
        .view = seen,
        .previousView = seen,
        .outputSize = seen.size,
        // Grain and dither differ from those of both neighbours.
        .index = order.shot.frameNumber.value_or(left.frames - 1) + static_cast<uint>(4096 * (1 - fraction)),
        .outputFormat = order.shot.format,
        .wholeView = seen,
        .previousWholeView = seen};
    const FrameRole role{.target = stereo ? graph.image("one eye", seen.size, whole.format()) : whole};
    const Image depth = addFrameBetween(
        {frame, role, graph, uploader_, state_->world.textures(), order.settings, state_->stages, view.stages},
        order.content, static_cast<float>(fraction));
    if (stereo) addEye(graph, eye, role.target, whole);
    if (order.keepsDepth) flight.depthOf(stereo, eye) = graph.keep(depth, view.depth);
  }
  send(graph, flight, whole, {.preExposure = left.exposure});
  inFlight_.push_back(flight.latest->sent.ticket);
}

}  // namespace kerare
