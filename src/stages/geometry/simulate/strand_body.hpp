#pragma once

#include "stages/geometry/simulate/body.hpp"

namespace kerare {

/// The guides of one hair.
class StrandBody : public Body {
 public:
  /// `placed` is the row `row` of the scene's hairs.
  void simulate(const SimulationJob& job, Solver& solver, uint row, const PlacedHair& placed);
  /// Once the solver has recorded that.
  void pose(PlacedHair& placed) const;

 private:
  std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) override;
  std::size_t addSteps(Solver& solver, std::span<const Kinematics> motions, const GpuSolve& solve) override;
  [[nodiscard]] SimulatedPoints describePoints(const Kinematics& now) const override;

  PlacedHair placed_;
  gpu::BufferRef rest_;
};

}  // namespace kerare
