#include "stages/lighting/probes/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "services/rays/host_coverage.hpp"

namespace kerare {
namespace {

constexpr uint surveyRays = 96;
// Of a site's spacing.
constexpr double minClearance = 0.15;
constexpr double farthestEscape = 0.45;

/// A spherical Fibonacci set.
dvec3 surveyDirection(uint index) {
  const double y = 1 - (2 * index + 1.0) / surveyRays;
  const double angle = 2 * std::numbers::pi * std::numbers::phi * index;
  return {std::sqrt(1 - y * y) * std::cos(angle), y, std::sqrt(1 - y * y) * std::sin(angle)};
}

double quantileOf(std::vector<double>& values, double fraction) {
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

double distanceOutOf(const Box& bounds, dvec3 from, dvec3 direction) {
  const dvec3 ahead = glm::mix(from - bounds.low, bounds.high - from, glm::greaterThan(direction, dvec3(0)));
  return std::max(-maxComponent(-ahead / (glm::abs(direction) + 1e-12)), 0.0);
}

/// Each wall lies beyond most of the hits that are towards it; the nearer ones are furniture.
Box fitRoom(dvec3 position, const std::vector<double>& distances) {
  std::array<std::vector<double>, 6> towards;
  for (uint i = 0; i < surveyRays; ++i) {
    const dvec3 direction = surveyDirection(i);
    for (uint side = 0; side < 6; ++side) {
      const double along = direction[static_cast<int>(side / 2)] * (side % 2 == 0 ? -1 : 1);
      if (along > 0.75) towards[side].push_back(along * distances[i]);
    }
  }
  Box room{position, position};
  for (int axis = 0; axis < 3; ++axis) {
    room.low[axis] -= quantileOf(towards[2 * static_cast<std::size_t>(axis)], 0.85);
    room.high[axis] += quantileOf(towards[2 * static_cast<std::size_t>(axis) + 1], 0.85);
  }
  return room;
}

SiteSurvey summarize(const TracedScene& scene, dvec3 position, std::span<const GpuHit> hits, const Box& bounds) {
  SiteSurvey siteSurvey{.nearest = 1e300};
  double nearestBack = 1e300;
  std::vector<double> distances;
  for (uint i = 0; i < surveyRays; ++i) {
    const dvec3 direction = surveyDirection(i);
    const auto [row, triangle] = hits[i].instanceTriangle;
    if (row == NO_HIT) {
      distances.push_back(distanceOutOf(bounds, position, direction));
      continue;
    }
    const double distance = distances.emplace_back(std::bit_cast<float>(hits[i].weightsDistance.y));
    const TracedInstance& instance = scene.instances[row].value();
    const dmat3 at = anchoredTriangle(instance, triangle);
    const dvec3 normal = normalizeOr(glm::cross(at[1] - at[0], at[2] - at[0]), -direction);
    const double cosine = glm::dot(normal, direction);
    (cosine > 0 ? siteSurvey.backs : siteSurvey.fronts) += 1.0 / surveyRays;
    if (cosine > 0 && !scene.materials[instance.material].doubleSided) siteSurvey.culled += 1.0 / surveyRays;
    if (distance < siteSurvey.nearest) {
      siteSurvey.nearest = distance;
      siteSurvey.away = cosine > 0 && scene.materials[instance.material].doubleSided ? -normal : normal;
    }
    if (cosine > 0 && distance < nearestBack) {
      nearestBack = distance;
      siteSurvey.escape = direction * distance;
    }
  }
  siteSurvey.room = fitRoom(position, distances);
  siteSurvey.median = quantileOf(distances, 0.5);
  return siteSurvey;
}

}  // namespace

/// A room may be made of double-sided faces that look outwards, but it is then not so tight.
bool isBuried(const Site& site, const SiteSurvey& siteSurvey) {
  return siteSurvey.culled > 0.55 || (siteSurvey.backs > 0.55 && siteSurvey.median < site.spacing);
}

GpuRay rayBetween(vec3 from, vec3 to) {
  return makeRay(from, normalizeOr(to - from, vec3(0, 1, 0)), glm::distance(from, to), SEED_SOLID_ONLY);
}

std::vector<SiteSurvey> survey(const TracedScene& scene, const TraceNow& trace, const std::vector<Site>& sites,
                               const Box& bounds) {
  std::vector<GpuRay> rays;
  for (const Site& site : sites) {
    for (uint i = 0; i < surveyRays; ++i)
      rays.push_back(makeRay(site.position, surveyDirection(i), 1e30F, SEED_SOLID_ONLY));
  }
  const std::vector<GpuHit> hits = trace(rays);
  std::vector<SiteSurvey> siteSurveys;
  siteSurveys.reserve(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i)
    siteSurveys.push_back(
        summarize(scene, sites[i].position, std::span(hits).subspan(i * surveyRays, surveyRays), bounds));
  return siteSurveys;
}

std::vector<SiteSurvey> freeSites(const TracedScene& scene, const TraceNow& trace, std::vector<Site>& sites,
                                  const Box& bounds) {
  std::vector<SiteSurvey> siteSurveys = survey(scene, trace, sites, bounds);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    Site& site = sites[i];
    const SiteSurvey& siteSurvey = siteSurveys[i];
    const double clearance = minClearance * site.spacing;
    if (site.fixed) continue;
    if (isBuried(site, siteSurvey)) {
      if (glm::length(siteSurvey.escape) < farthestEscape * site.spacing)
        site.position += siteSurvey.escape + normalizeOr(siteSurvey.escape, dvec3(0, 1, 0)) * clearance;
    } else if (siteSurvey.nearest < clearance) {
      site.position += siteSurvey.away * (1.2 * clearance);
    }
  }

  siteSurveys = survey(scene, trace, sites, bounds);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!sites[i].fixed && isBuried(sites[i], siteSurveys[i])) continue;
    sites[kept] = sites[i];
    siteSurveys[kept++] = siteSurveys[i];
  }
  sites.resize(kept);
  siteSurveys.resize(kept);
  return siteSurveys;
}

std::vector<BakedLight::Cubemap> placeCubemaps(const std::vector<Site>& sites,
                                               const std::vector<SiteSurvey>& siteSurveys, uint maximum) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const SiteSurvey& siteSurvey = siteSurveys[i];
    if (siteSurvey.fronts + siteSurvey.backs - siteSurvey.culled > 0.7 && siteSurvey.median > 1.3 * sites[i].spacing)
      open.push_back(i);
  }
  // The one that stands most freely first.
  std::ranges::stable_sort(open, std::greater(),
                           [&](std::size_t i) { return siteSurveys[i].median * siteSurveys[i].nearest; });

  std::vector<BakedLight::Cubemap> cubemaps;
  while (!open.empty() && cubemaps.size() < maximum) {
    const dvec3 position = sites[open[0]].position;
    const SiteSurvey& chosen = siteSurveys[open[0]];
    const double margin = 0.02 * chosen.median;
    const Box room{glm::min(chosen.room.low, position - margin), glm::max(chosen.room.high, position + margin)};
    cubemaps.push_back({position, room.low, room.high});
    std::erase_if(open, [&](std::size_t i) {
      return room.distanceTo(sites[i].position) == 0 &&
             glm::distance(sites[i].position, position) < 2.5 * chosen.median;
    });
  }
  return cubemaps;
}

std::vector<uint> findCubemapsSeen(const BakedLight& baked, const TraceNow& trace) {
  std::vector<GpuRay> rays;
  for (const vec4& probe : baked.probes) {
    for (const BakedLight::Cubemap& cubemap : baked.cubemaps) rays.push_back(rayBetween(probe, cubemap.position));
  }
  std::vector<uint> seen(baked.probes.size());
  const std::vector<GpuHit> hits = trace(rays);
  for (std::size_t i = 0; i < hits.size(); ++i) {
    if (hits[i].instanceTriangle.x == NO_HIT) seen[i / baked.cubemaps.size()] |= 1U << i % baked.cubemaps.size();
  }
  return seen;
}

}  // namespace kerare
