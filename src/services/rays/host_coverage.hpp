#pragma once

#include "services/rays/tracer.hpp"

namespace kerare {

inline uvec3 cornersOf(const TracedInstance& instance, uint triangle) {
  const uint* first = &(*instance.indices)[std::size_t{3} * triangle];
  return {first[0], first[1], first[2]};
}

/// The corners of a triangle at rest, relative to the anchor. Their order makes its front counter-clockwise.
dmat3 anchoredTriangle(const TracedInstance& instance, uint triangle);

/// The channels that a hit on an instance that is not solid stops. coverage.glsl decides the same on the device.
uint stoppedChannels(const TracedScene& scene, uint row, uint triangle, vec2 weights, uint seed, RayQuery query);

}  // namespace kerare
