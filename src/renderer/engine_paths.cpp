// The part of Engine that has a picture path-traced before its frames are drawn.

#include "renderer/engine.hpp"
#include "renderer/path_session.hpp"
#include "renderer/step_timer.hpp"
#include "renderer/tiles.hpp"
#include "stages/lighting/ground/ground.hpp"

namespace kerare {
namespace {

/// The order for which a view's `TracedPicture` was made.
struct TracedFor {
  std::uint64_t stamp = 0;
};

bool isPathTraced(const Order& order, const FrameContext& frame) {
  return order.settings.of<PathSettings>().enabled && !order.rehearsal && !frame.surroundings.empty();
}

}  // namespace

uint Engine::framesOfAStill(const Order& order, const FrameContext& frame) {
  constexpr uint enoughForEdges = 8;
  if (!order.settings.of<PathSettings>().enabled) return order.settings.samples;
  const Content& content = frame.world.content();
  const bool drawsEdges = hasUntracedContent(content, frame.world) || content.environment().sky || content.passes ||
                          order.settings.of<GroundSettings>().mode != GroundSettings::Mode::None;
  return drawsEdges || !isPathTraced(order, frame) ? std::min(order.settings.samples, enoughForEdges) : 1;
}

std::optional<FrameSettings> Engine::tracePicture(View& view, Flight& flight, const FrameContext& frame,
                                                  const FrameRole& role) {
  const Order& order = flight.order;
  if (!isPathTraced(order, frame)) {
    view.stages.forget<TracedPicture>();
    return std::nullopt;
  }
  // A picture is drawn again if its exposure was far off, and its paths need not be.
  std::uint64_t& stamp = view.stages.of<TracedFor>().stamp;
  if (std::exchange(stamp, flight.stamp) != flight.stamp || !view.stages.of<TracedPicture>().light) {
    StepTimer timer(report_);
    const auto showInWorld = [&](const Content& content) { updateWorld(content, wholeShotOf(order), order.settings); };
    view.stages.of<TracedPicture>() =
        PathSession({commands_, uploader_, state_->world.textures(), state_->stages, showInWorld}, flight, frame, role)
            .trace();
    timer.finished("trace paths");
  }
  return settingsOverPaths(order.settings, frame, role.still);
}

}  // namespace kerare
