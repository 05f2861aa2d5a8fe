#pragma once

#include <optional>
#include <set>

#include "core/range_allocator.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "world/hierarchy.h"
#include "world/uploader.hpp"

namespace kerare {

/// The triangles that rays hit, on the host and on the device.
struct TracedMesh {
  GeometryRef geometry;
  std::shared_ptr<const std::vector<uint>> indices;  ///< in the device's order
  gpu::Address deviceIndices = 0, deviceVertices = 0;
};

/// The groups of a hierarchy that the device holds, which share one buffer; and the cut of them that rays hit. Every
/// list of groups ascends, and has all the groups above any that it has.
class PagedMesh {
 public:
  /// A triangle's number has no bits for more.
  static constexpr std::size_t maxClusters = std::size_t{1} << (32 - 2 * CLUSTER_BITS);

  /// `origin` and `flags` are those of the base's `ClusteredMesh`.
  PagedMesh(Uploader& uploader, GeometryRef base, vec3 origin, uint flags);

  [[nodiscard]] const ClusterHierarchy& hierarchy() const { return *base_->hierarchy; }
  /// Of its `GpuHierarchy`, which never moves.
  [[nodiscard]] gpu::Address address() const { return headers_->address(); }

  [[nodiscard]] bool holds(uint group) const { return places_[group].has_value(); }
  /// Among those of the `GpuHierarchy`'s cut, for a group that it holds.
  [[nodiscard]] uint firstClusterOf(uint group) const { return places_[group]->cluster; }
  [[nodiscard]] const std::vector<uint>& held() const { return held_; }
  /// Adds those that it lacks, if there is room. With `evicts`, all others go first.
  bool tryToHold(Uploader& uploader, const std::vector<uint>& groups, bool evicts);
  /// Moves what it holds into a buffer of `room` times the size of these, if that is larger. It reads no page.
  bool tryToGrow(Uploader& uploader, const std::vector<uint>& groups, double room);
  /// Holds just these in a new buffer, of `room` times their size.
  void holdAnew(Uploader& uploader, const std::vector<uint>& groups, double room = 1);

  /// Null while rays hit the base.
  [[nodiscard]] const TracedMesh* traced() const { return traced_.geometry ? &traced_ : nullptr; }
  [[nodiscard]] const std::vector<uint>& tracedGroups() const { return tracedGroups_; }
  void trace(Uploader& uploader, std::vector<uint> groups);

  /// What it takes of the device's memory now.
  [[nodiscard]] std::size_t bytes() const;
  /// What a group adds to that at most, when it is held and again when it is traced.
  [[nodiscard]] std::size_t bytesOf(uint group) const;
  [[nodiscard]] std::size_t bytesOfAll() const { return bytesOfAll_; }
  /// What it takes beside those, as soon as it holds any.
  [[nodiscard]] std::size_t overhead() const;

  /// The host's tree over the groups, with the errors of all, held or not, and without the origin taken off.
  struct Node {
    vec3 low{1e30F}, high{-1e30F}, reachLow{1e30F}, reachHigh{-1e30F};
    float error = -1, shapeError = -1;
  };
  /// Calls `enter` with each node under those for which it has returned true, and `arrive` with each such group.
  void walk(const std::function<bool(const Node&)>& enter, const std::function<void(uint)>& arrive) const;

  /// Groups that have come or gone, and of which the world has not been told.
  std::set<uint> unannounced;

 private:
  struct Place {
    uint cluster, vertex;
  };
  /// Where the parts of the buffer begin, after the nodes.
  struct Layout {
    std::size_t clusters = 0, origins = 0, indices = 0, vertices = 0, uv1 = 0, end = 0;
  };
  struct PackedPage;

  [[nodiscard]] uint nodeOf(uint group) const { return firstNodeAt(trees_, depth_) + group; }
  [[nodiscard]] GpuGroupNode packNode(uint node) const;
  [[nodiscard]] PackedPage pack(uint group) const;
  /// In clusters and in vertices.
  [[nodiscard]] std::pair<std::size_t, std::size_t> roomFor(const std::vector<uint>& groups, double room) const;
  [[nodiscard]] Layout layOut() const;
  bool allocate(uint group);
  void store(Uploader& uploader, const std::vector<uint>& groups);
  void writeHeaders(Uploader& uploader);

  GeometryRef base_;
  vec3 origin_;
  uint flags_;
  std::size_t bytesOfAll_ = 0;
  uint trees_ = 0, depth_ = 0;
  std::vector<Node> nodes_;
  gpu::BufferRef headers_, buffer_, tracedBuffer_;
  Layout layout_;
  RangeAllocator clusterRoom_{0}, vertexRoom_{0};
  std::vector<std::optional<Place>> places_;
  std::vector<uint> held_, tracedGroups_;
  TracedMesh traced_;
  gpu::Address tracedUv1_ = 0;
};

}  // namespace kerare
