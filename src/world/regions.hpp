#pragma once

#include <set>
#include <vector>

#include "scene/content.hpp"
#include "world/bounds_tree.hpp"
#include "world/gpu_scene.h"
#include "world/uploader.hpp"

namespace kerare {

/// The most that some instances draw in one view.
struct DrawLoad {
  std::size_t instances = 0, clusters = 0, triangles = 0;

  DrawLoad& operator+=(const DrawLoad& more) {
    return *this = {instances + more.instances, clusters + more.clusters, triangles + more.triangles};
  }
};

/// Where each instance is: in which leaf of the hierarchy, and in which room.
class Regions {
 public:
  /// `rows` are the instances that differ from `before`, ascending, with their `boxes` and `loads`.
  void update(Uploader& uploader, const Content& content, const Content& before, const std::vector<uint>& rows,
              const std::vector<Box>& boxes, const std::vector<DrawLoad>& loads);

  [[nodiscard]] const BoundsTree& tree() const { return tree_; }
  [[nodiscard]] const FloorPlan& plan() const { return plan_; }
  [[nodiscard]] const DrawLoad& loadOf(uint leaf) const { return leafLoads_[leaf]; }
  [[nodiscard]] gpu::Address leaves() const { return leaves_.address(); }
  /// For each instance; valid only if there are rooms.
  [[nodiscard]] gpu::Address cells() const { return cells_.address(); }

 private:
  void sumLoads(const std::vector<uint>& rows, const std::vector<DrawLoad>& loads, std::set<uint> leaves);

  BoundsTree tree_;
  FloorPlan plan_;
  GpuRows<GpuLeaf> leaves_;
  GpuRows<uint> cells_;
  std::vector<WordPair> rowLoads_;  // clusters and triangles
  std::vector<DrawLoad> leafLoads_;
};

}  // namespace kerare
