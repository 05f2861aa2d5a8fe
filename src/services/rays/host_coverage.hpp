#pragma once

#include "services/rays/tracer.hpp"

namespace kerare {

inline uvec3 cornersOf(const TracedInstance& instance, uint triangle) {
  const uint* first = &(*instance.indices)[std::size_t{3} * triangle];
  return {first[0], first[1], first[2]};
}

/// The corners of a triangle at rest, relative to the anchor. Their order makes its front counter-clockwise.
dmat3 anchoredTriangle(const TracedInstance& instance, uint triangle);

/// Whether a hit on an instance that is not solid ends a ray. query_rays.comp decides the same on the device.
bool stopsRay(const TracedScene& scene, uint row, uint triangle, vec2 weights, uint seed);

}  // namespace kerare
