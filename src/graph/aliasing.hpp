#pragma once

#include <span>
#include <vector>

#include "gpu/device.hpp"

namespace kerare {

/// The memory that a target needs, from one step of the frame through another.
struct Tenancy {
  gpu::MemoryNeeds needs;
  std::size_t first = 0, last = 0;
};

struct AliasingPlan {
  struct Place {
    std::size_t heap = 0, offset = 0;
  };
  std::vector<gpu::MemoryNeeds> heaps;
  std::vector<Place> places;  ///< for each tenancy
};

/// Lets targets whose lives do not overlap share memory: the largest first, each at the lowest offset that is free for
/// all of its life (Pisarchyk and Lee 2020, "Efficient Memory Management for Deep Neural Net Inference").
AliasingPlan planAliasing(std::span<const Tenancy> tenancies);

}  // namespace kerare
