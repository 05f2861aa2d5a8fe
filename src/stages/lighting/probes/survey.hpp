#pragma once

#include <functional>

#include "scene/baked_light.hpp"
#include "stages/lighting/probes/placement.hpp"

namespace kerare {

/// Traces a list of rays, and waits for their hits.
using TraceNow = std::function<std::vector<GpuHit>(const std::vector<GpuRay>&)>;

/// What a few rays from a site find.
struct SiteSurvey {
  double backs = 0;   ///< the fraction that hit a face from behind,
  double culled = 0;  ///< and a face that has no back
  double fronts = 0;
  double median = 0;  ///< of their lengths
  double nearest = 0;
  dvec3 away{0};    ///< the normal of the nearest face, on the site's side
  dvec3 escape{0};  ///< the shortest way out through the back of a face
  Box room;
};

bool isBuried(const Site& site, const SiteSurvey& siteSurvey);

GpuRay rayBetween(vec3 from, vec3 to);

/// A ray that hits nothing ends on `bounds`.
std::vector<SiteSurvey> survey(const TracedScene& scene, const TraceNow& trace, const std::vector<Site>& sites,
                               const Box& bounds);

/// Moves sites out of solids and off surfaces, and drops those that stay buried. Returns what the rest see.
std::vector<SiteSurvey> freeSites(const TracedScene& scene, const TraceNow& trace, std::vector<Site>& sites,
                                  const Box& bounds);

/// The middles of the largest enclosed spaces. An object in the open gets none: the sky serves it better.
std::vector<BakedLight::Cubemap> placeCubemaps(const std::vector<Site>& sites,
                                               const std::vector<SiteSurvey>& siteSurveys, uint maximum);

/// For each probe, a bit for each cubemap that it has visible.
std::vector<uint> findCubemapsSeen(const BakedLight& baked, const TraceNow& trace);

}  // namespace kerare
