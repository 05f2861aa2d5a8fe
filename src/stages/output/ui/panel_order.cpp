#include "stages/output/ui/panel_order.hpp"

#include <algorithm>

namespace kerare {
namespace {

struct SeenPanel {
  const PlacedUi* placed;
  gpu::Rect area;
};

/// Whether a panel reaches to the eye's side of another's plane, and whether to the far side.
std::pair<bool, bool> sidesOf(const PlacedUi& panel, const PlacedUi& other, const Viewpoint& view) {
  const dmat3 edges = other.edges();
  dvec3 normal = glm::normalize(glm::cross(edges[0], edges[1]));
  if (glm::dot(normal, view.perspective ? view.eye - edges[2] : view.axes[2]) < 0) normal = -normal;
  const double tolerance = 1e-5 * other.bounds().radius();
  std::pair sides(false, false);
  for (int i = 0; i < 4; ++i) {
    const double height = glm::dot(panel.corner(i) - edges[2], normal);
    sides = {sides.first || height > tolerance, sides.second || height < -tolerance};
  }
  return sides;
}

bool isCoveredBy(const SeenPanel& back, const SeenPanel& front, const Viewpoint& view) {
  if (glm::any(glm::greaterThanEqual(glm::max(back.area.origin, front.area.origin),
                                     glm::min(back.area.origin + back.area.size, front.area.origin + front.area.size))))
    return false;
  const auto [before, behind] = sidesOf(*back.placed, *front.placed, view);
  if (before != behind) return behind;
  const auto rank = [](const SeenPanel& panel) {
    return std::pair(panel.placed->layer->order, panel.placed->identity);
  };
  return before ? sidesOf(*front.placed, *back.placed, view) == std::pair(true, false) : rank(back) < rank(front);
}

}  // namespace

std::vector<const PlacedUi*> backToFront(const std::vector<const PlacedUi*>& panels, const Viewpoint& view) {
  std::vector<SeenPanel> waiting;
  for (const PlacedUi* placed : panels) {
    const gpu::Rect area = view.pixelsOf(placed->bounds());
    if (area.size.x > 0 && area.size.y > 0) waiting.push_back({placed, area});
  }
  std::ranges::sort(waiting, {}, [&](const SeenPanel& panel) {
    return std::pair(-glm::distance(dvec3(panel.placed->worldFromPanel[3]), view.eye), panel.placed->identity);
  });

  // A search in depth, which puts each panel after all that it covers, and breaks a cycle where it closes.
  std::vector<const PlacedUi*> sorted;
  std::vector<SeenPanel> path;
  while (!waiting.empty() || !path.empty()) {
    const auto next = std::ranges::find_if(
        waiting, [&](const SeenPanel& panel) { return path.empty() || isCoveredBy(panel, path.back(), view); });
    if (next == waiting.end()) {
      sorted.push_back(path.back().placed);
      path.pop_back();
    } else {
      path.push_back(*next);
      waiting.erase(next);
    }
  }
  return sorted;
}

}  // namespace kerare
