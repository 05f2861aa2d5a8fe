#pragma once

#include "stages/geometry/simulate/skin_rig.hpp"

namespace kerare {

/// The poses that some steps need, end to end in one buffer. No pose depends on the simulation, so all share their
/// dispatches.
class PoseBatch {
 public:
  PoseBatch(Uploader& uploader, SkinRigs& rigs) : uploader_(uploader), rigs_(rigs) {}

  /// Returns where the vertices of these meshes begin. If they are as at the last call with this key, it is the same.
  std::size_t add(uint key, const std::vector<PosedMesh>& meshes) {
    const auto [known, isNew] = latest_.try_emplace(key);
    if (!isNew && known->second.first == meshes) return known->second.second;
    known->second = {meshes, bytes_};
    for (const PosedMesh& mesh : meshes) {
      poses_.emplace_back(mesh, bytes_);
      bytes_ += rigs_.of(uploader_, mesh.geometry).posedBytes();
    }
    return known->second.second;
  }

  /// Then further steps should wait for the next.
  [[nodiscard]] bool isFull() const { return bytes_ > std::size_t{32} << 20U; }

  /// Gives the solver the poses, and returns the address of `buffer`, which it makes if that is too small.
  gpu::Address finish(Solver& solver, gpu::BufferRef& buffer) const {
    if (poses_.empty()) return 0;
    if (!buffer || buffer->size() < bytes_) buffer = uploader_.device().createBuffer(bytes_);
    solver.writes(buffer);
    for (const auto& [mesh, offset] : poses_)
      rigs_.of(uploader_, mesh.geometry).addPose(solver, mesh, buffer->address() + offset);
    return buffer->address();
  }

 private:
  Uploader& uploader_;
  SkinRigs& rigs_;
  std::map<uint, std::pair<std::vector<PosedMesh>, std::size_t>> latest_;
  std::vector<std::pair<PosedMesh, std::size_t>> poses_;
  std::size_t bytes_ = 0;
};

}  // namespace kerare
