#pragma once

#include "scene/cloth_model.hpp"
#include "stages/geometry/simulate/solver.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// Where the particles of one cloth meet each other.
class SelfContacts {
 public:
  /// `rest` is in metres.
  SelfContacts(Uploader& uploader, const ClothModel& model, const std::vector<vec3>& rest);

  /// Has the solver find them before a job of this round, and points the job at them. The latest job of the
  /// round before must be this cloth's.
  void add(Solver& solver, std::size_t round, GpuClothJob& job);

 private:
  gpu::BufferRef tables_, contacts_;
  GpuSelfContactJob next_{};
};

}  // namespace kerare
