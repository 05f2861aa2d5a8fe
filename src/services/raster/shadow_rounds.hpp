// Which shadow maps are drawn together, and how long their lists must be.

#pragma once

#include <span>
#include <vector>

#include "services/raster/raster_job.hpp"

namespace kerare {

/// What the maps of one round may need together. One map may always need more.
struct ShadowBudget {
  std::size_t draws = 0, slots = 0, largeTriangles = 0, texels = 0;
  bool sharesDraws = true;  ///< the large triangles of all maps in an atlas make one draw, not only those of what moves
};

ShadowBudget shadowBudget(const gpu::Capabilities& device);

/// Maps that share one chain of passes.
struct ShadowRound {
  /// Some of its jobs, whose large triangles share their lists and their draws.
  struct Batch {
    std::size_t first = 0, count = 0;
    std::size_t capacity = 0;  ///< of each list
    bool masked = false;       ///< some of its casters may have an alpha mask
    bool shared = false;       ///< its draws cover the atlas, not one map
  };

  std::span<const ShadowJob> jobs;
  std::vector<Batch> batches;
  std::vector<uint> leaves, jobOfLeaf;  ///< what each job reaches, one job after another
  DrawLoad load;                        ///< of those leaves
  std::size_t largeTriangles = 0, texels = 0;
};

/// As few rounds as the budget allows. Lists are sized by the leaves that each map reaches, not by the world.
std::vector<ShadowRound> planShadowRounds(const World& world, std::span<const ShadowJob> jobs, bool culls,
                                          const ShadowBudget& budget);

}  // namespace kerare
