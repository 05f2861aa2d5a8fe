#include "stages/lighting/probes/gaps.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "stages/lighting/probes/network.hpp"

namespace kerare {
namespace {

constexpr double testedPoints = 30000;
constexpr std::size_t candidatesForASite = 32;

struct SurfacePoint {
  dvec3 position, normal;
  double spacing = 0;
};

/// More on large triangles, but not in proportion, or a wide ground would take them all.
std::vector<SurfacePoint> scatterPoints(const std::vector<Patch>& patches, uint random) {
  const auto weightOf = [](const Patch& patch) {
    return std::pow(glm::length(glm::cross(patch.edges[0], patch.edges[1])), 0.6);
  };
  const auto next = [&] { return (random = pcgHash(random)) * 0x1p-32; };
  double total = 1e-300;
  for (const Patch& patch : patches) total += weightOf(patch);
  std::vector<SurfacePoint> points;
  for (const Patch& patch : patches) {
    for (auto count = static_cast<uint>(testedPoints * weightOf(patch) / total + next()); count > 0; --count) {
      dvec2 weights{next(), next()};
      if (weights.x + weights.y > 1) weights = 1.0 - weights;
      points.push_back(
          {patch.point + patch.edges * weights, patch.normal * (patch.twoSided && next() < 0.5 ? -1.0 : 1.0)});
    }
  }
  return points;
}

/// Those of the points that no probe of their tetrahedron sees, moved out into the space in front of them.
std::vector<Site> findUnseen(const TraceNow& trace, std::vector<SurfacePoint> points, const BakedLight& baked) {
  constexpr std::size_t raysOfAPoint = 5;
  const Locator locator(baked);
  std::vector<GpuRay> rays;
  uint found = 0;
  for (SurfacePoint& point : points) {
    found = locator.find(point.position, found);
    point.spacing = locator.spacingAt(point.position, found);
    point.position += point.normal * (0.003 * point.spacing);
    for (int k = 0; k < 4; ++k) rays.push_back(rayBetween(point.position, baked.probes[baked.tetrahedra[found][k]]));
    rays.push_back(makeRay(point.position, point.normal, static_cast<float>(0.5 * point.spacing), SEED_SOLID_ONLY));
  }
  const std::vector<GpuHit> hits = trace(rays);
  const auto isFree = [](const GpuHit& hit) { return hit.instanceTriangle.x == NO_HIT; };
  std::vector<Site> sites;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::span<const GpuHit> own = std::span(hits).subspan(i * raysOfAPoint, raysOfAPoint);
    const auto& [position, normal, spacing] = points[i];
    const double room =
        isFree(own[4]) ? 0.5 * spacing : static_cast<double>(std::bit_cast<float>(own[4].weightsDistance.y));
    if (std::ranges::none_of(own.first(4), isFree) && room > 0.1 * spacing)
      sites.push_back({position + normal * (0.3 * room), 0.2 * spacing, false});
  }
  return sites;
}

}  // namespace

std::vector<Site> fillGaps(const TracedScene& scene, const TraceNow& trace, const std::vector<Patch>& patches,
                           const BakedLight& baked, std::size_t maximum) {
  const std::vector<Site> unseen =
      findUnseen(trace, scatterPoints(patches, static_cast<uint>(baked.probes.size())), baked);
  std::vector<Site> candidates;
  for (std::size_t i = 0; maximum > 0 && i < unseen.size(); i += divideUp(unseen.size(), candidatesForASite * maximum))
    candidates.push_back(unseen[i]);
  const std::vector<SiteSurvey> siteSurveys = survey(scene, trace, candidates, {baked.low, baked.high});

  // Those with the most room around them first.
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (siteSurveys[i].culled < 0.3 && !isBuried(candidates[i], siteSurveys[i])) order.push_back(i);
  }
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return siteSurveys[i].median; });
  std::vector<Site> sites;
  for (const std::size_t i : order) {
    const double apart = std::min(3 * candidates[i].spacing, 0.8 * siteSurveys[i].median);
    const auto isNear = [&](const Site& site) { return glm::distance(site.position, candidates[i].position) < apart; };
    if (sites.size() < maximum && std::ranges::none_of(sites, isNear)) sites.push_back(candidates[i]);
  }
  return sites;
}

std::vector<uint> findMutualVisibility(const BakedLight& baked, const TraceNow& trace) {
  constexpr std::array<ivec2, 6> edges{ivec2(0, 1), {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
  std::vector<GpuRay> rays;
  for (const uvec4& corners : baked.tetrahedra) {
    for (const ivec2 edge : edges)
      rays.push_back(rayBetween(baked.probes[corners[edge.x]], baked.probes[corners[edge.y]]));
  }
  const std::vector<GpuHit> hits = trace(rays);
  std::vector<uint> mutualVisibility(baked.tetrahedra.size(), 0x8421);
  for (std::size_t i = 0; i < hits.size(); ++i) {
    const uvec2 edge = edges[i % edges.size()];
    if (hits[i].instanceTriangle.x == NO_HIT)
      mutualVisibility[i / edges.size()] |= 1U << (4 * edge.x + edge.y) | 1U << (4 * edge.y + edge.x);
  }
  return mutualVisibility;
}

}  // namespace kerare
