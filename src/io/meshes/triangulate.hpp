#pragma once

#include <span>
#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Twice a polygon's area, along its normal (Newell's method).
dvec3 areaVector(std::span<const dvec3> polygon);

/// Appends three of the polygon's own indices for each of its n - 2 triangles, wound as it is. A convex one becomes a
/// fan. Any other has its ears clipped (Meisters 1975, "Polygons Have Ears"), and may reach holes by cuts.
void triangulate(std::span<const dvec3> polygon, std::vector<uint>& triangles);

}  // namespace kerare
