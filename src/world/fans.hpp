#pragma once

#include "gpu/shared.h"
#include "scene/geometry.hpp"

namespace kerare {

/// The faces that each vertex takes its normal from: all that meet at its position with its normal, so that seams of
/// the texture stay smooth and hard edges stay hard. Pair v is the range of the later pairs that are vertex v's faces,
/// each as its other two corners, anticlockwise.
std::vector<WordPair> buildFans(const Geometry& geometry);

}  // namespace kerare
