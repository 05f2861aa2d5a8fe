#pragma once

#include <functional>
#include <map>
#include <set>

#include "scene/content.hpp"
#include "world/mesh_store.hpp"

namespace kerare {

/// Room on the GPU for the deformed meshes. Each has its own vertices, its own cluster bounds and a `GpuMesh` that
/// points at those, so that what culls and draws cannot tell it from any other mesh. The deform stage fills them.
class PoseStore {
 public:
  /// Coarser than any level of detail: no vertex at all.
  static constexpr uint noLevel = MAX_LODS;

  /// A geometry's `PoseLevels` on the GPU.
  struct Levels {
    gpu::BufferRef buffer;  ///< starts with `header`
    GpuMesh header{};       ///< of the full mesh and its levels
    gpu::Address clusters = 0, vertexOrder = 0;
    std::vector<uint> vertexCounts;
    bool closed = false;
  };

  /// The vertices of one pose.
  struct Posed {
    PoseRef pose;
    gpu::Address vertices = 0;
    mutable uint level = noLevel;  ///< the finest whose vertices are there; stages see the world as const
  };

  struct Slot {
    const MeshStore::Entry* mesh = nullptr;
    Posed now, older;       ///< the older keeps its pose only if vertices are missing
    gpu::BufferRef buffer;  ///< starts with the `GpuMesh`
    gpu::Address clusters = 0;
    gpu::BufferRef fans;                           ///< what `buildFans` gives, once normals are to be recomputed
    std::shared_ptr<const Levels> levels;          ///< may be null
    std::shared_ptr<class EditedVertices> edited;  ///< in place of the mesh's vertices at rest; may be null
    uint followedAt = 0;                           ///< the latest revision at which a pose followed another
    std::multiset<uint> rows;                      ///< of the instances that show it
    mutable bool offered = false;                  ///< a frame has had the chance to show this pose
  };

  /// The finest levels that a frame may read of a slot's two poses.
  struct Need {
    uint now = 0, older = 0;
  };
  /// An empty one needs all.
  using Needs = std::function<Need(const Slot&)>;

  /// One of a slot's poses, whose vertices must be worked out down to its `level`.
  struct Task {
    const Slot* slot = nullptr;
    const Posed* posed = nullptr;
  };

  /// Counts one more user of an instance's deformed mesh, and points its row there. `moved` says that the instance
  /// was drawn before this change.
  void acquire(Uploader& uploader, const StoragePolicy& policy, uint index, const Instance& instance,
               const MeshStore::Entry& mesh, bool moved, GpuInstance& row);
  void release(uint index, const Instance& instance);
  const Slot& operator[](const Instance& instance) const { return slots_.at({instance.node, instance.geometry.get()}); }

  /// What is needed and not yet there. The caller must do it.
  [[nodiscard]] std::vector<Task> takeTasks(const Needs& needs) const;

 private:
  using Key = std::pair<uint, const Geometry*>;  // all copies at one node share its pose

  /// What the slots of one geometry share.
  struct Shared {
    gpu::BufferRef fans;
    std::shared_ptr<const Levels> levels;
    std::size_t slots = 0;
  };

  std::map<Key, Slot> slots_;
  std::map<const Geometry*, Shared> shared_;
  mutable std::set<Key> incomplete_;
};

}  // namespace kerare
