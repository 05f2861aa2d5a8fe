#pragma once

#include <unordered_map>

#include "scene/content.hpp"
#include "world/gpu_scene.h"
#include "world/mesh_levels.hpp"
#include "world/paged_mesh.hpp"

namespace kerare {

/// Simplifying a mesh takes as long as drawing this many copies of it in a still.
inline constexpr std::size_t fewInstances = 4;

/// In groups: the most that a cut may have in one view, unless it is to keep full detail.
inline constexpr uint longestCut = 8192;

/// A mesh of more triangles than this gets a hierarchy: if it is cooked or must stream where rays run, and otherwise.
inline constexpr std::size_t smallestPagedMesh = 1024, largestMeshOfLevels = 1U << 17U;

/// The meshes on the GPU, each there once however many instances show it.
class MeshStore {
 public:
  struct Entry {
    GeometryRef geometry;
    gpu::BufferRef buffer;  ///< starts with the `GpuMesh`
    GpuMesh header{};
    gpu::Address vertices = 0;
    GpuRig rig{};
    vec3 origin{0};
    TracedMesh finest;
    /// The most that one instance can draw: two levels at once, while it fades between them.
    std::size_t clusters = 0, triangles = 0;
    std::size_t wholeClusters = 0;  ///< the same with a cut at full detail
    std::size_t users = 0;
    bool tracedOnly = false;
    std::shared_ptr<const MeshLevels> levels;  ///< null unless it streams; then `finest` is empty
    std::unique_ptr<PagedMesh> pages;          ///< null without a hierarchy, of which all the above is the base

    [[nodiscard]] const TracedMesh& traced() const { return pages && pages->traced() ? *pages->traced() : finest; }
  };

  /// Counts one more user. A new mesh is ready after `upload`, until when the instance must stay where it is.
  void acquire(const Instance& instance);
  void release(const GeometryRef& geometry);
  /// What streams starts with its coarsest level.
  void upload(Uploader& uploader, const StoragePolicy& policy, const Table<Material>& materials);

  /// In the order of their numbers.
  [[nodiscard]] std::vector<std::shared_ptr<const MeshLevels>> streamed() const;
  [[nodiscard]] std::size_t greatestNumber() const { return numbered_.size(); }
  /// Those with a hierarchy, the oldest first.
  [[nodiscard]] const std::vector<const Entry*>& paged() const { return paged_; }
  /// Of all that does not lie in the pool and is rigid, pages aside.
  [[nodiscard]] std::size_t fixedBytes() const { return fixedBytes_; }

  const Entry& operator[](const GeometryRef& geometry) const { return entries_.at(geometry.get()); }

 private:
  void storeStreamed(Uploader& uploader, Entry& entry, ClusteredMesh mesh);
  void addPages(Uploader& uploader, Entry& entry, const GeometryRef& base, const ClusteredMesh& mesh, bool streams);

  std::vector<std::shared_ptr<const MeshLevels>> numbered_;
  std::vector<uint> freeNumbers_;
  std::unordered_map<const Geometry*, Entry> entries_;
  std::vector<const Entry*> paged_;
  std::size_t fixedBytes_ = 0;
  std::vector<Entry*> pending_;
  std::vector<const Instance*> firstUsers_;  // of those
};

}  // namespace kerare
