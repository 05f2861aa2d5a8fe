#pragma once

#include <array>
#include <set>
#include <span>
#include <vector>

#include "core/math.hpp"
#include "core/table.hpp"

namespace kerare {

/// A bounding volume hierarchy over the boxes of all instances. A change refits the boxes above it, and a branch that
/// grows lopsided is built again (Galperin and Rivest 1993, "Scapegoat Trees").
class BoundsTree {
 public:
  static constexpr uint leafRows = 64;

  /// `indices` ascend, and `boxes` go with them. An empty box takes its row out. Returns the leaves whose rows changed.
  std::vector<uint> update(const std::vector<uint>& indices, const std::vector<Box>& boxes);

  [[nodiscard]] Box at(uint index) const { return index < boxes_.size() ? boxes_[index] : Box(); }
  [[nodiscard]] Box all() const { return nodes_[0].box; }

  /// The union of the boxes that come within `reach` of a point.
  [[nodiscard]] Box within(dvec3 point, double reach) const;

  /// All that is around a point, short of whatever lies a thousand times farther off than the rest.
  /// Shadows and occlusion take their scale from this, so that a distant outlier cannot stretch them.
  [[nodiscard]] Box neighbourhood(dvec3 point, double minReach) const;

  /// The leaves that reach the positive side of every plane. The planes are relative to `origin`.
  [[nodiscard]] std::vector<uint> leavesInside(std::span<const dvec4> planes, dvec3 origin) const;
  /// `noIndex` for a row that is left out.
  [[nodiscard]] uint leafOf(uint row) const { return leafOf_[row]; }
  [[nodiscard]] const std::vector<uint>& rowsOf(uint leaf) const { return nodes_[leaf].rows; }

 private:
  struct Node {
    Box box;
    uint parent = noIndex;
    std::array<uint, 2> children{noIndex, noIndex};
    int axis = 0;
    double split = 0;  ///< centres below it go to the first child
    std::size_t count = 0;
    bool stale = false;
    std::vector<uint> rows;

    [[nodiscard]] bool isLeaf() const { return children[0] == noIndex; }
  };

  [[nodiscard]] uint leafFor(dvec3 center) const;
  void markStale(uint node, std::ptrdiff_t added);
  void settle(uint node, std::set<uint>& changed);
  void dissolve(uint node, std::vector<uint>& rows);
  void build(uint node, std::span<uint> rows, std::set<uint>& changed);
  void refit(uint node);

  std::vector<Node> nodes_{1};  // the root first
  std::vector<uint> freeNodes_;
  std::vector<Box> boxes_;
  std::vector<uint> leafOf_;
};

/// The distance from a point to the farthest corner of a box.
inline double farthestDistance(const Box& box, dvec3 point) {
  return box.empty() ? 0 : glm::length(glm::abs(point - box.center()) + box.halfSize());
}

}  // namespace kerare
