#include "stages/lighting/shadows/local_maps.hpp"

#include <algorithm>
#include <bit>

namespace kerare {
namespace {

constexpr uint smallestSide = 32;
constexpr float widestSingleMap = 60;  // degrees from the axis
constexpr double filterBorder = 4;

struct Candidate {
  std::size_t light;
  double importance;
  uint faces;
  uint side;
  uint wantedSide;

  [[nodiscard]] std::size_t texels() const { return std::size_t{faces} * side * side; }
};

Candidate assess(const FrameContext& frame, const ActiveLight& active, std::size_t index, uint largestSide) {
  const Viewpoint& view = frame.view;
  const double lit = std::min(active.boundsRadius, frame.surroundings.radius());
  const double distance = std::max(glm::distance(view.eye, active.position), 1e-12);
  const double pixelsAcross = 2 * view.pixelsPerUnit() * (view.perspective ? lit / std::max(distance, lit / 2) : lit);
  const uint side =
      std::bit_ceil(static_cast<uint>(std::min(std::max(4 * pixelsAcross, 2.0 * smallestSide), 1.0 * largestSide)));
  const bool single = active.light->type == Light::Type::Spot && active.light->outerAngle <= widestSingleMap;
  const double nearby = std::min(lit / 4, frame.focus);
  return {index, peakIntensity(active) / (distance * distance + nearby * nearby), single ? 1U : 6U, side, side};
}

/// Halves the map that is finest for its importance until all fit, and gives what is left over to the most important.
void shrinkToFit(std::vector<Candidate>& chosen, std::size_t capacity) {
  std::size_t total = 0;
  for (const Candidate& candidate : chosen) total += candidate.texels();
  while (total > capacity) {
    auto& finest = *std::ranges::max_element(chosen, {}, [](const Candidate& c) {
      return c.side == smallestSide ? 0 : c.side / std::sqrt(c.wantedSide * std::sqrt(c.importance) + 1e-30);
    });
    if (finest.side == smallestSide) {
      total -= chosen.back().texels();
      chosen.pop_back();
    } else {
      total -= finest.texels() / 4 * 3;
      finest.side /= 2;
    }
  }
  for (Candidate& candidate : chosen) {
    while (candidate.side < candidate.wantedSide && total + 3 * candidate.texels() <= capacity) {
      total += 3 * candidate.texels();
      candidate.side *= 2;
    }
  }
}

std::vector<Viewpoint> viewsOf(const ActiveLight& active, const Candidate& candidate, double sceneRadius) {
  const Light& light = *active.light;
  const double widening = candidate.side / (candidate.side - 2 * filterBorder);
  // A centimetre, unless that is out of all proportion to the scene. A bulb's own glass should not shade it.
  const double scale = std::exp2(std::floor(std::log2(std::min(active.range, sceneRadius))));
  const double near = std::max(std::clamp(0.01, scale / 262144, scale / 512), static_cast<double>(light.radius));
  Viewpoint view{.eye = active.position,
                 .axes = active.axes,
                 .halfPlane = dvec2(widening),
                 .near = near,
                 .far = std::max(1.1 * active.range, 2 * near),
                 .size = uvec2(candidate.side)};
  if (candidate.faces == 1) {
    view.halfPlane *= std::tan(glm::radians(std::max(light.outerAngle, 0.1F)));
    return {view};
  }
  // The same faces as cubeFaceAxes in cube_faces.glsl.
  std::vector<Viewpoint> faces;
  const dmat3 unit(1);
  for (int face = 0; face < 6; ++face) {
    view.axes = {unit[(face / 2 + 1) % 3], unit[(face / 2 + 2) % 3], unit[face / 2] * (face % 2 == 0 ? -1.0 : 1.0)};
    faces.push_back(view);
  }
  return faces;
}

}  // namespace

std::vector<LocalMaps> chooseLocalMaps(const FrameContext& frame, const std::vector<ActiveLight>& locals,
                                       const LocalMapBudget& budget) {
  if (budget.lights == 0 || frame.surroundings.radius() == 0) return {};
  std::vector<Candidate> chosen;
  for (std::size_t i = 0; i < locals.size(); ++i) {
    if (locals[i].light->castsShadows && locals[i].mapped)
      chosen.push_back(assess(frame, locals[i], i, budget.largestSide));
  }
  std::ranges::stable_sort(chosen, std::greater(), &Candidate::importance);
  chosen.resize(std::min<std::size_t>(chosen.size(), budget.lights));
  shrinkToFit(chosen, std::size_t{budget.atlasSide} * budget.atlasSide);
  std::ranges::stable_sort(chosen, std::greater(), &Candidate::side);

  std::vector<LocalMaps> maps;
  maps.reserve(chosen.size());
  for (const Candidate& candidate : chosen) {
    maps.push_back({candidate.light, viewsOf(locals[candidate.light], candidate, frame.surroundings.radius())});
  }
  return maps;
}

}  // namespace kerare
