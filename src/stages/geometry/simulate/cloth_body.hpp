#pragma once

#include "stages/geometry/simulate/body.hpp"
#include "stages/geometry/simulate/self_contacts.hpp"

namespace kerare {

/// One mesh of cloth.
class ClothBody : public Body {
 public:
  void simulate(const SimulationJob& job, Solver& solver, const PlacedCloth& placed);
  /// Once the solver has recorded that. `instance` is that of the cloth.
  void pose(Instance& instance);

  /// Notes that the surfaces which it may lie on have changed.
  void forgetField();

 private:
  std::vector<vec3> start(const SimulationJob& job, const Kinematics& first) override;
  void prepareSteps(const SimulationJob& job, Solver& solver, const Kinematics& next) override;
  std::size_t addSteps(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                       const GpuSolve& solve) override;
  [[nodiscard]] SimulatedPoints describePoints(const Kinematics& now) const override;
  void uploadPatches(const SimulationJob& job, const std::vector<vec3>& rest);
  [[nodiscard]] bool fieldServes(const Kinematics& kinematics) const;

  PlacedCloth placed_;
  gpu::BufferRef fixed_, scratch_, particleOf_, field_;
  GpuClothJob blank_{};  // what all its jobs have in common
  std::optional<SelfContacts> selfContacts_;
  int substepsInAJob_ = 0;
  uint mostMembers_ = 0;
  std::vector<float> reaches_;        // for each pin: its longest tether. Empty if any particle has none.
  dvec3 middle_{0};                   // in the anchor's space
  std::optional<dvec3> fieldCenter_;  // in the world's
  PoseRef pose_, sourcePose_;
  Box bounds_;
};

}  // namespace kerare
