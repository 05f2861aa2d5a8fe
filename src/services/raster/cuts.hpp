#pragma once

#include "graph/graph.hpp"
#include "services/raster/raster_job.hpp"

namespace kerare {

/// The lists of the draws that show a cut through their mesh's hierarchy, and of their open groups. Empty, and without
/// a pass, if no mesh of the world has one.
class CutLists {
 public:
  CutLists() = default;
  /// For so many draws and slots. Unless they are `whole`, cuts are no longer than `longestCut`.
  CutLists(Graph& graph, const World& world, std::size_t draws, std::size_t slots, bool whole);

  [[nodiscard]] Buffer buffer() const { return buffer_; }
  Buffer& buffer() { return buffer_; }
  [[nodiscard]] GpuCutLists write(Pass& pass) const;

  /// What culling has made so far. Only the camera has `ranges`, and only shadows have `casters`.
  struct Culled {
    Buffer draws, ranges, casters, batches, counters, overflow;
  };
  /// Between the culling of instances and that of clusters.
  void addChoice(Graph& graph, const std::string& name, const RasterTuning& tuning, bool culls,
                 const Culled& culled) const;

 private:
  Buffer buffer_;
  std::size_t groupsOffset_ = 0;
  uint groupCapacity_ = 0, longestCut_ = 0;
};

}  // namespace kerare
