#pragma once

#include "services/deform/procedural_meshes.hpp"
#include "stages/geometry/vegetation/params.h"
#include "stages/geometry/vegetation/plant_levels.hpp"

namespace kerare {

/// A plant's levels on the GPU. The fine ones are one mesh for each part and variant, of which near plants are
/// instances. The coarse ones are patterns that cells repeat.
class PlantMeshes {
 public:
  struct Pattern {
    ProceduralMemory::Ref vertices, indices;  ///< the indices are for a full cell
    uint vertexCount = 0, triangles = 0, flags = 0;
  };
  struct MergedLevel {
    std::vector<Pattern> parts;
    float leafSize = 0;
  };
  struct Shared {
    uint part = 0;
    std::array<std::shared_ptr<const ProceduralMesh>, PLANT_VARIANTS> variants;
  };

  /// `sway` is the farthest that the wind moves any vertex.
  PlantMeshes(const gpu::Device& device, ProceduralMemory& memory, const Plant& plant, float sway, bool castsShadows);

  std::vector<Shared> shared;
  std::vector<GpuPlantJob> sharedJobs;
  std::vector<MergedLevel> merged;
  std::vector<GeometryRef> traced;  ///< each part at a level that suits rays; null where nothing is left of it

 private:
  ProceduralMemory::Ref store(ByteSpan bytes);
  void addShared(std::span<const PlantLevel> levels, uint part, float sway, bool castsShadows);
  Pattern makePattern(const PlantLevel::Part& part);

  const gpu::Device& device_;
  ProceduralMemory& memory_;
  std::vector<ProceduralMemory::Ref> held_;
};

}  // namespace kerare
