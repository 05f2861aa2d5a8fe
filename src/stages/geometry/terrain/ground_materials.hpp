#pragma once

#include "scene/ground.hpp"

namespace kerare {

/// Cut-outs are slow to draw, so only the sectors with a hole in them get one.
enum class GroundMaterial : uint { Top, Walls, Holed };

/// In that order; the last is there only if the terrain has holes.
std::vector<Material> groundMaterialsOf(const Terrain& terrain, const Ground& ground);

/// Whether there may be one between two points of the grid.
bool hasHoleWithin(const Terrain& terrain, const Ground& ground, ivec2 first, ivec2 last);

}  // namespace kerare
