#pragma once

#include "frame/surfaces/decal_grid.h"
#include "scene/effect.hpp"
#include "stages/geometry/decals/params.h"
#include "world/uploader.hpp"

namespace kerare {

/// Decals sorted into the cells of a grid, for rays.
class DecalGrid {
 public:
  /// `rows` go with `decals`, in the order of drawing. Those that have a shader are left out.
  DecalGrid(std::span<const PlacedEffect* const> decals, std::span<const GpuDecal> rows, Uploader& uploader);

  /// All but the instances' layers.
  [[nodiscard]] GpuDecalGrid gpu(dvec3 eye) const;

 private:
  gpu::BufferRef patches_, lists_;
  Box bounds_;
  ivec3 size_{0};
};

}  // namespace kerare
