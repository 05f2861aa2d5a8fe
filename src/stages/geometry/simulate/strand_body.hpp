#pragma once

#include "stages/geometry/simulate/body.hpp"

namespace kerare {

/// The guides of one hair.
class StrandBody : public Body {
 public:
  /// Poses `placed`, which is the row `row` of the scene's hairs.
  void simulate(const SimulationJob& job, uint row, PlacedHair& placed);

 private:
  std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) override;
  std::size_t addSteps(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions,
                       const std::function<GpuSolve(Pass&, std::size_t, const Air&)>& describe) override;

  PlacedHair placed_;
  gpu::BufferRef rest_;
};

}  // namespace kerare
