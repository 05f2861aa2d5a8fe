#include "stages/geometry/simulate/strand_body.hpp"

namespace kerare {

std::vector<vec3> StrandBody::start(const SimulationJob& job, const Kinematics& /*first*/) {
  const Groom& groom = *placed_.groom;
  const std::vector points(groom.points.begin(),
                           groom.points.begin() + std::ptrdiff_t{groom.guides} * groom.pointsInAStrand);
  rest_ = job.uploader.buffer(gpu::bytesOf(padded(points)));
  return points;
}

std::size_t StrandBody::addSteps(Solver& solver, std::span<const Kinematics> /*motions*/, const GpuSolve& solve) {
  const Hair& hair = placed_.hair;
  solver.reads(rest_);
  solver.add(GpuStrandJob{inAir(solve, hair.air), rest_->address(), placed_.groom->pointsInAStrand, hair.stiffness,
                          hair.hold});
  return solve.stepCount;
}

SimulatedPoints StrandBody::describePoints(const Kinematics& /*now*/) const { return {.bounds = placed_.groom->reach}; }

void StrandBody::simulate(const SimulationJob& job, Solver& solver, uint row, const PlacedHair& placed) {
  const Hair& hair = placed.hair;
  if (hair.air != placed_.hair.air || hair.stiffness != placed_.hair.stiffness || hair.hold != placed_.hair.hold)
    disturb();
  placed_ = placed;
  advanceTo(job, solver, [row](const Content& content) {
    return Kinematics{content.hairs[row].worldFromGroom, {}, capsulesOf(content)};
  });
}

void StrandBody::pose(PlacedHair& placed) const {
  placed.guides = positions();
  if (!placed.guides) return;
  // The reach is that of all strands, and what was read back only that of the guides.
  const auto gap = static_cast<double>(placed.guides->onHost.empty() ? 0 : placed.groom->guideGap);
  placed.bounds = {placed.guides->bounds.low - gap, placed.guides->bounds.high + gap};
}

}  // namespace kerare
