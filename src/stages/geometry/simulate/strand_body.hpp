#pragma once

#include "stages/geometry/simulate/body.hpp"

namespace kerare {

/// One hair: its groom on the device, its scalp and its guides.
class StrandBody : public Body {
 public:
  /// `placed` is the row `row` of the scene's hairs.
  void simulate(const SimulationJob& job, Solver& solver, uint row, const PlacedHair& placed);
  /// Once the solver has recorded that.
  void pose(PlacedHair& placed) const;

 private:
  std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) override;
  std::size_t addSteps(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                       const GpuSolve& solve) override;
  [[nodiscard]] SimulatedPoints describePoints(const Kinematics& now) const override;

  /// As it is at the scene's time, which may lie between two steps.
  void poseScalp(const SimulationJob& job, Solver& solver);

  PlacedHair placed_;
  std::shared_ptr<const GroomOnDevice> onDevice_;
  gpu::BufferRef rest_, scalpsOfSteps_;
  std::vector<PosedMesh> scalp_;
  Positions posedScalp_;
};

}  // namespace kerare
