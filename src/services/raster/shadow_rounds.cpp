#include "services/raster/shadow_rounds.hpp"

#include <algorithm>
#include <set>

namespace kerare {

ShadowBudget shadowBudget(const gpu::Capabilities& device) {
  // To a CPU, commands are cheap and pixels dear: a draw for each map has a scissor that spares what is not redrawn,
  // and small rounds use the same memory again.
  if (device.isCpu) return {std::size_t{1} << 18, maxSlots / 8, maxLargeTriangles, std::size_t{1} << 22, false};
  return {std::size_t{1} << 19, maxSlots, 2 * maxLargeTriangles, std::size_t{3} << 24, true};
}

std::vector<ShadowRound> planShadowRounds(const World& world, std::span<const ShadowJob> jobs, bool culls,
                                          const ShadowBudget& budget) {
  std::vector<ShadowRound> rounds;
  std::set<uint> withMovers;
  bool moverIsMasked = false;
  for (const auto& [row, mover] : world.movers().byRow()) {
    withMovers.insert(world.bounds().leafOf(row));
    const uint flags = world.materials().flagsOf(world.content().instances[row].material);
    moverIsMasked = moverIsMasked || (flags & MATERIAL_CUT_OUT) != 0;
  }
  for (const ShadowJob& job : jobs) {
    std::vector<uint> leaves = job.raster.leavesIn(world, culls);
    if (job.casters == Casters::Moving && !job.atlas.tint)
      std::erase_if(leaves, [&](uint leaf) { return !withMovers.contains(leaf); });
    DrawLoad load;
    for (const uint leaf : leaves) load += world.regions().loadOf(leaf);
    const std::size_t texels = std::size_t{job.raster.area().size.x} * job.raster.area().size.y;
    // A patch for what moves lies around its casters, so a scissor would spare nothing.
    const bool shared = budget.sharesDraws || job.casters == Casters::Moving;
    const auto joinsBatch = [&](const ShadowRound& round) {
      return shared && !round.jobs.empty() && round.batches.back().shared &&
             round.jobs.back().atlas.depth.id() == job.atlas.depth.id();
    };
    const auto addedRoom = [&](const ShadowRound& round) {
      return std::min(load.triangles, maxLargeTriangles - (joinsBatch(round) ? round.batches.back().capacity : 0));
    };
    const auto fits = [&](const ShadowRound& round) {
      return round.load.instances + load.instances <= budget.draws &&
             round.load.clusters + load.clusters <= budget.slots &&
             round.largeTriangles + addedRoom(round) <= budget.largeTriangles && round.texels + texels <= budget.texels;
    };
    if (rounds.empty() || !fits(rounds.back())) rounds.emplace_back();

    ShadowRound& round = rounds.back();
    const std::size_t index = round.jobs.size();
    const std::size_t room = addedRoom(round);
    if (!joinsBatch(round)) round.batches.push_back({.first = index, .shared = shared});
    ++round.batches.back().count;
    round.batches.back().capacity += room;
    round.batches.back().masked = round.batches.back().masked || job.casters != Casters::Moving || moverIsMasked;
    round.jobs = {&job - index, index + 1};
    round.leaves.insert(round.leaves.end(), leaves.begin(), leaves.end());
    round.jobOfLeaf.resize(round.leaves.size(), static_cast<uint>(index));
    round.load += load;
    round.largeTriangles += room;
    round.texels += texels;
  }
  return rounds;
}

}  // namespace kerare
