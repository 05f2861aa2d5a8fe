#pragma once

#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Where a plane meets one triangle. The inside of the mesh lies to its left.
struct CutEdge {
  dvec2 from, to;
};

/// The edges that form closed loops. Cracks of up to a thousandth of their extent are bridged.
std::vector<CutEdge> closedLoopsOf(const std::vector<CutEdge>& edges);

/// Anticlockwise triangles, three corners each, over all that loops wind around anticlockwise. The loops may nest,
/// touch and cross.
std::vector<dvec2> fillLoops(const std::vector<CutEdge>& loops);

}  // namespace kerare
