#pragma once

#include <map>
#include <set>

#include "scene/content.hpp"
#include "world/mesh_store.hpp"

namespace kerare {

/// The memory of deformed meshes: for each, its vertices now and before, and its own clusters. A `GpuMesh` of its own
/// points at those, so that what culls and draws cannot tell it from any other mesh. The deform stage fills them.
class PoseStore {
 public:
  struct Slot {
    const MeshStore::Entry* mesh = nullptr;
    PoseRef pose;
    gpu::BufferRef buffer;  ///< starts with the `GpuMesh`
    gpu::Address clusters = 0, vertices = 0, olderVertices = 0;
    gpu::BufferRef fans;  ///< what `buildFans` gives, once normals are to be recomputed
    uint followedAt = 0;  ///< the latest revision at which a pose followed another
    std::size_t users = 0;
  };

  /// Counts one more user of an instance's deformed mesh, and points its row there. `moved` says that the instance
  /// was drawn before this change.
  void acquire(Uploader& uploader, const Instance& instance, const MeshStore::Entry& mesh, bool moved,
               GpuInstance& row);
  void release(const Instance& instance);
  const Slot& operator[](const Instance& instance) const { return slots_.at({instance.node, instance.geometry.get()}); }

  /// The slots whose vertices are not yet those of their poses. The caller must make them so.
  [[nodiscard]] std::vector<const Slot*> takeStale() const;

 private:
  using Key = std::pair<uint, const Geometry*>;  // all copies at one node share its pose

  gpu::BufferRef fansOf(Uploader& uploader, const Geometry& geometry);

  std::map<Key, Slot> slots_;
  std::map<const Geometry*, std::weak_ptr<gpu::Buffer>> fans_;
  mutable std::set<Key> stale_;  // stages see the world as const
};

}  // namespace kerare
