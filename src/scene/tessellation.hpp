// Cuts triangles by halving their longest edges (Rivara 1984, "Mesh Refinement Processes Based on the Generalized
// Bisection of Simplices"). Whether and where an edge is cut depends on its two ends alone, so the triangles on both
// sides of it agree, even across a seam, and leave no crack.
#pragma once

#include "scene/geometry.hpp"

namespace kerare {

/// The shortest of some lengths from `finest` up that makes at most `most` triangles, or else cuts none.
float edgeWithinBudget(const Geometry& geometry, float finest, std::size_t most);

/// Leaves no edge longer than this. New vertices get all attributes; the bounds are left to the caller.
void tessellate(Geometry& geometry, float longestEdge);

}  // namespace kerare
