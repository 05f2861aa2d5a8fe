#include "services/raster/cuts.hpp"

#include <algorithm>
#include <cstddef>

#include "shaders.hpp"

namespace kerare {

CutLists::CutLists(Graph& graph, const World& world, std::size_t draws, std::size_t slots, bool whole)
    : groupsOffset_(roundUp<std::size_t>(draws, 2) * sizeof(GpuCut)),
      groupCapacity_(static_cast<uint>(slots / GROUP_CLUSTERS)),
      longestCut_(whole ? ~0U : longestCut) {
  if (!world.meshes().paged().empty()) buffer_ = graph.buffer("cuts", groupsOffset_ + groupCapacity_ * sizeof(uint));
}

GpuCutLists CutLists::write(Pass& pass) const {
  const gpu::Address start = pass.write(buffer_);
  return {start, start + groupsOffset_};
}

void CutLists::addChoice(Graph& graph, const std::string& name, const RasterTuning& tuning, bool culls,
                         const Culled& culled) const {
  if (!buffer_) return;
  Pass pass = graph.pass(name);
  const CutParams params{.lists = write(pass),
                         .draws = pass.write(culled.draws),
                         .ranges = pass.write(culled.ranges),
                         .casters = pass.write(culled.casters),
                         .batches = pass.write(culled.batches),
                         .counters = pass.write(culled.counters),
                         .overflow = pass.write(culled.overflow),
                         .groupCapacity = groupCapacity_,
                         .longestCut = longestCut_};
  pass.dispatch(shaders::cutGroups.with("GROUP_SIZE", std::min(tuning.groupSize, CLUSTER_TRIANGLES))
                    .with("FOR_SHADOW", culled.casters)
                    .with("CULL", culls)
                    .with("LINES", false)
                    .with("STEREO", false)
                    .with("CUTS", true),
                params, Indirect{culled.counters, offsetof(RasterCounters, cuts)});
}

}  // namespace kerare
