#pragma once

#include <map>

#include "scene/scalp.hpp"
#include "stages/geometry/simulate/solver.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// A scalp's part or a body on the device, which the solver can pose as it is at any step.
class SkinRig {
 public:
  SkinRig(Uploader& uploader, const Geometry& mesh);

  /// The room for one pose: the vertices, and then the tree if it has triangles.
  [[nodiscard]] std::size_t posedBytes() const;
  /// Has the solver fill that room before its steps.
  void addPose(Solver& solver, const PosedMesh& mesh, gpu::Address room) const;
  [[nodiscard]] GpuSkinTree treeIn(gpu::Address room) const;

 private:
  gpu::BufferRef buffer_;
  GpuSkinJob blank_{};
  GpuSkinTree tree_{};
  uint boxes_ = 0;
};

/// The rigs of the meshes that have been asked for.
class SkinRigs {
 public:
  const SkinRig& of(Uploader& uploader, const GeometryRef& geometry) {
    return rigs_.try_emplace(geometry, uploader, *geometry).first->second;
  }
  void forgetUnused() {
    std::erase_if(rigs_, [](const auto& entry) { return entry.first.use_count() == 1; });
  }

 private:
  std::map<GeometryRef, SkinRig> rigs_;
};

}  // namespace kerare
