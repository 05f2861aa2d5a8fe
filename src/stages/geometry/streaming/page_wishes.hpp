#pragma once

#include "stages/geometry/streaming/pager.hpp"

namespace kerare {

// Of urgency. The first covers the device's rounding; the second fetches ahead, so that pages come seldom and together.
inline constexpr double urgentFrom = 0.98, soonFrom = 0.75;

/// A group that a picture could use.
struct PageWish {
  double urgency;       ///< its error over what is allowed: from 1 on, a cut opens it
  double shapeUrgency;  ///< the same for its shape alone, which is all that shadows show
  double priority;      ///< the first, but less out of view
  uint mesh, group;
};

/// The groups of these meshes with at least this urgency, by falling priority. Each comes after those above it.
std::vector<PageWish> wishForPages(const World& world, const std::vector<const MeshStore::Entry*>& meshes,
                                   const PageRequest& request, double leastUrgency);

}  // namespace kerare
