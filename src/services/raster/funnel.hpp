#pragma once

#include <vector>

#include "graph/graph.hpp"
#include "world/world.hpp"

namespace kerare {

/// The rasterizer's lists, as they are once the visibility buffer is complete.
struct FunnelBuffers {
  struct Phase {
    Buffer counters, clusters;
  };

  Buffer pixels, ranges, slots, marks;
  std::vector<Phase> phases{};
};

/// If the frame is being inspected, counts what each step of culling left of the opaque geometry.
void tallyFunnel(Graph& graph, const World& world, const FunnelBuffers& buffers);

}  // namespace kerare
