#pragma once

#include <span>

#include "core/math.hpp"

namespace kerare {

/// Reorders one cluster's triangles so that neighbours in the list are alike in size and facing. The compute
/// rasterizer's threads run in lockstep, and each group of them takes as long as its largest triangle.
/// `cluster` is its `triangles` among `all` indices.
void orderForLockstep(std::span<const vec3> positions, std::span<uint> all, uint cluster);

}  // namespace kerare
