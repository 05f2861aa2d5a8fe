#pragma once

#include "stages/geometry/simulate/body.hpp"

namespace kerare {

/// One mesh of cloth.
class ClothBody : public Body {
 public:
  /// Poses `instance`, which is that of `placed`.
  void simulate(const SimulationJob& job, const PlacedCloth& placed, Instance& instance);

  /// Notes that the surfaces which it may lie on have changed.
  void forgetField();

 private:
  std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) override;
  std::size_t addSteps(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions,
                       const std::function<GpuSolve(Pass&, std::size_t, const Air&)>& describe) override;
  /// Returns how many of the steps the field serves.
  std::size_t addField(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions);

  PlacedCloth placed_;
  gpu::BufferRef links_, groupEnds_, tethers_, faces_, field_;
  dvec3 middle_{0};                   // in the anchor's space
  std::optional<dvec3> fieldCenter_;  // in the world's
  Positions posed_;
  PoseRef pose_, sourcePose_;
  Box bounds_;
};

}  // namespace kerare
