#include "frame/camera/portals.hpp"

#include <algorithm>

namespace kerare {
namespace {

gpu::Rect commonPart(const gpu::Rect& a, const gpu::Rect& b) {
  const uvec2 low = glm::max(a.origin, b.origin);
  const uvec2 high = glm::min(a.origin + a.size, b.origin + b.size);
  return low.x < high.x && low.y < high.y ? gpu::Rect{low, high - low} : gpu::Rect();
}

}  // namespace

std::vector<gpu::Rect> findPortalRects(const FloorPlan& plan, const Viewpoint& view) {
  const gpu::Rect whole{.size = view.size};
  // Parallel rays start all over the place.
  std::vector portalRects(plan.outside() + 1, view.perspective ? gpu::Rect() : whole);
  std::vector<uint> grown = plan.cellsAround(view.eye, view.near * glm::length(dvec3(view.reach(), 1)));
  for (const uint cell : grown) portalRects[cell] = whole;
  while (!grown.empty()) {
    const uint from = grown.back();
    grown.pop_back();
    for (const FloorPlan::Portal& portal : plan.portals()) {
      if (!portal.space.visible || std::ranges::find(portal.cells, from) == portal.cells.end()) continue;
      const gpu::Rect through = commonPart(portalRects[from], view.pixelsOf(portal.bounds));
      for (const uint to : portal.cells) {
        const gpu::Rect wider = portalRects[to].joinedWith(through);
        if (wider != portalRects[to]) grown.push_back(to);
        portalRects[to] = wider;
      }
    }
  }
  return portalRects;
}

}  // namespace kerare
