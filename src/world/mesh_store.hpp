#pragma once

#include <unordered_map>

#include "scene/content.hpp"
#include "world/gpu_scene.h"
#include "world/mesh_levels.hpp"

namespace kerare {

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
    std::shared_ptr<const std::vector<uint>> indices;  ///< of the finest level, in the GPU's order
    /// The most that one instance can draw: two levels at once, while it fades between them.
    std::size_t clusters = 0, triangles = 0;
    std::size_t users = 0;
    std::shared_ptr<const MeshLevels> levels;  ///< null unless it streams; then `indices` is null too
  };

  /// Counts one more user. A new mesh is ready after `upload`, until when the instance must stay where it is.
  void acquire(const Instance& instance);
  void release(const GeometryRef& geometry);
  /// What streams starts with its coarsest level.
  void upload(Uploader& uploader, const StoragePolicy& policy, const Table<Material>& materials);

  /// In the order of their numbers.
  [[nodiscard]] std::vector<std::shared_ptr<const MeshLevels>> streamed() const;
  [[nodiscard]] std::size_t greatestNumber() const { return numbered_.size(); }

  const Entry& operator[](const GeometryRef& geometry) const { return entries_.at(geometry.get()); }

 private:
  void storeStreamed(Uploader& uploader, Entry& entry, ClusteredMesh mesh);

  std::vector<std::shared_ptr<const MeshLevels>> numbered_;
  std::vector<uint> freeNumbers_;
  std::unordered_map<const Geometry*, Entry> entries_;
  std::vector<Entry*> pending_;
  std::vector<const Instance*> firstUsers_;  // of those
};

}  // namespace kerare
