#pragma once

#include "stages/geometry/simulate/kinematics.hpp"
#include "stages/geometry/simulate/pose_batch.hpp"

namespace kerare {

/// Where the particles of one hair or cloth meet the bodies near them.
class BodyContacts {
 public:
  struct Search {
    std::span<const Kinematics> motions;          ///< from the one before the first step
    const GpuSolve& solve;                        ///< for all of them
    std::function<Box(const Kinematics&)> reach;  ///< of the particles, in the anchor's space; empty if unknown
    float gap;                                    ///< metres
    std::size_t roundsInAStep;
  };

  /// Has the solver find the contacts before each of the first steps. Returns for each whether it has any.
  std::vector<bool> add(Uploader& uploader, SkinRigs& rigs, Solver& solver, const Search& search);
  [[nodiscard]] gpu::Address address() const { return contacts_ ? contacts_->address() : 0; }

 private:
  gpu::BufferRef contacts_, poses_;
};

}  // namespace kerare
