// A height map as a quadtree of sectors whose vertices morph between levels (Strugar 2009, "Continuous
// Distance-Dependent Level of Detail for Rendering Heightmaps").
// Reads: the height map; the eye's position.
// Writes: an instance for each sector, and the vertices of its procedural mesh.

#pragma once

#include "scene/ground.hpp"
#include "services/deform/procedural_meshes.hpp"
#include "stages/geometry/terrain/params.h"

namespace kerare {

/// A height map as a quadtree of sectors, each an instance of a procedural mesh.
class TerrainStage {
 public:
  TerrainStage(const Terrain& terrain, Uploader& uploader);

  [[nodiscard]] const Terrain& source() const { return source_; }
  [[nodiscard]] const Ground& ground() const { return ground_; }
  [[nodiscard]] GpuGround gpuGround() const {
    return {heights_->address(), ground_.last, ground_.corner, ground_.spacing};
  }
  /// Those that its instances name.
  [[nodiscard]] const std::vector<Material>& materials() const { return materials_; }
  /// Null if it has none.
  [[nodiscard]] const gpu::ImageRef& holes() const { return holes_; }

  /// The sectors for an eye from which a square of the grid is to span at most `angle` radians.
  std::vector<InstanceGroup> select(Uploader& uploader, dvec3 eye, double angle);
  /// The whole grid as ordinary meshes, for rays.
  InstanceGroup traced();
  /// Writes the sectors' vertices, unless they are as the latest `select` wants them.
  void add(Graph& graph);

 private:
  struct Sector {
    std::vector<ProceduralMemory::Ref> memory;
    std::vector<GpuSector> jobs;
    InstanceGroup instances;
  };
  using Key = std::array<int, 3>;

  void visit(const gpu::Device& device, ivec2 first, int level, std::map<Key, Sector>& chosen);
  [[nodiscard]] uint materialWithin(ivec2 first, ivec2 last) const;
  Instance addPiece(const gpu::Device& device, Sector& sector, GpuSector job, std::span<const Box> boxes,
                    uint material);
  Sector makeSector(const gpu::Device& device, ivec2 first, int level);

  Terrain source_;
  Ground ground_;
  std::vector<Material> materials_;
  float bottom_;
  gpu::ImageRef holes_;
  gpu::BufferRef heights_, indices_;
  int topLevel_ = 0;
  ProceduralMemory memory_;
  std::map<Key, Sector> sectors_;
  InstanceGroup floor_, traced_;
  vec3 eye_{0};
  float range_ = 0;
  bool stale_ = false;
};

}  // namespace kerare
