// How finely each deformed mesh must be posed for the views of a frame.

#pragma once

#include <array>
#include <span>

#include "world/world.hpp"

namespace kerare {

/// A view that will draw meshes, and choose their levels as services/raster/make_draw.glsl does.
struct MeshViewer {
  std::array<dvec4, 6> planes{};  ///< about the eye; it draws nothing that is wholly on the negative side of one
  dvec3 eye{0};
  bool perspective = true;
  double error = 0;        ///< in metres at a distance of 1, or at any without perspective
  bool forShadow = false;  ///< it heeds only the shape, and has no use for velocity
};

/// The finest levels that any of them may choose.
PoseStore::Need neededLevels(const World& world, const PoseStore::Slot& slot, std::span<const MeshViewer> viewers);

}  // namespace kerare
