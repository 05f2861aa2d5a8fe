#include "stages/lighting/shadows/cached_map.hpp"

#include <utility>

namespace kerare {

/// Terrain and plants change their detail with the eye, which shows in a map only once that has gone some way.
bool CachedMap::isOutgrown(const MapRequest& request, const FrameContext& frame) const {
  const double reach = request.view.perspective ? request.view.far : request.view.halfPlane.x;
  return proceduralStamp_ != frame.world.content().proceduralStamp &&
         (frame.index == 0 || glm::distance(camera_, frame.view.eye) > reach / 16 ||
          (swayed_ && revision_ == frame.world.revision()));
}

/// The pages in which more than the moving things has changed.
Pages CachedMap::takeStillChanges(const MapRequest& request, const FrameContext& frame, const WorldChanges& changes) {
  const Content& content = frame.world.content();
  if (drawn_ != request.view || isOutgrown(request, frame)) {
    camera_ = frame.view.eye;
    proceduralStamp_ = content.proceduralStamp;
    swayed_ = false;
    return Pages::all();
  }
  const Pages changed = Pages::under(request.view, changes.still);
  if (revision_ == frame.world.revision() || !content.swaying || request.windy.empty() ||
      Pages::under(request.view, *content.swaying).empty())
    return changed;
  swayed_ = true;
  return changed | Pages::under(request.view, {&request.windy, 1});
}

std::vector<MapPatch> CachedMap::update(const MapRequest& request, const FrameContext& frame,
                                        const WorldChanges& changes, bool mayPass) {
  const Viewpoint& view = request.view;
  const Pages renewed = takeStillChanges(request, frame, changes);
  const Pages stirred = Pages::under(view, changes.moving);
  stale_ = stale_ | renewed | stirred;
  // Only a movement that goes on may be shown late.
  const bool goesOn = std::exchange(busy_, !stirred.empty()) && !stirred.empty();
  staleStill_ = staleStill_ | renewed | Pages::under(view, changes.switched);
  // A view that may last is drawn whole, so that turning the camera then costs nothing.
  const bool moved = drawn_ && drawn_ != view;
  const bool lasts = drawn_ != view && !restless_;
  restless_ = moved;
  drawn_ = view;
  revision_ = frame.world.revision();
  if (stale_.empty()) return {};

  const Pages read = lasts ? Pages::all() : Pages::lighting(view, request.readers, frame.view.eye, request.filterReach);
  const uint period = request.refresh.period;
  const bool waits = goesOn && ((urgent_ | renewed) & read).empty() && waited_ + 1 < period &&
                     (frame.index + request.refresh.phase) % period != 0;
  waited_ = waits ? waited_ + 1 : 0;
  urgent_ = stale_ - read;
  if (waits) return {};

  const bool passing = mayPass && goesOn && !request.readers.empty();
  const std::size_t movers = frame.world.movers().byRow().size();
  const bool hasLayers = movers > 0 && movers < frame.world.content().instances.size();
  std::vector<MapPatch> patches;
  const auto add = [&](const gpu::Rect& rect, Casters casters) {
    const uint side = view.size.x / Pages::across;
    patches.push_back({{rect.origin * side, rect.size * side}, casters, passing && casters != Casters::Still});
  };
  Pages beneath;
  for (const gpu::Rect& rect : (stale_ & read).patches()) {
    const Pages patch(rect);
    // A still layer that changes as often as the map would only add a copy.
    const bool layered = hasLayers && 2 * (patch & renewed).count() < patch.count();
    add(rect, layered ? Casters::Moving : Casters::All);
    if (layered) beneath = beneath | patch;
    stale_ = stale_ - (passing ? patch - stirred : patch);
    urgent_ = urgent_ - patch;
  }
  // With room to spare, since what moves will soon reach the next pages.
  if ((beneath & staleStill_).empty()) return patches;
  for (const gpu::Rect& rect : (beneath.grown().grown() & staleStill_).patches()) {
    add(rect, Casters::Still);
    staleStill_ = staleStill_ - Pages(rect);
  }
  return patches;
}

}  // namespace kerare
