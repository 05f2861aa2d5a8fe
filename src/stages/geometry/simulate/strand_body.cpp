#include "stages/geometry/simulate/strand_body.hpp"

#include "world/groom_on_device.hpp"

namespace kerare {

std::vector<vec3> StrandBody::start(const SimulationJob& job, const Kinematics& first) {
  const uint guides = placed_.groom->guides;
  rest_ = job.uploader.buffer(gpu::bytesOf(padded(styledPoints(placed_, {}, guides))));
  return styledPoints(placed_, first.scalp, guides);
}

std::size_t StrandBody::addSteps(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                                 const GpuSolve& solve) {
  const Hair& hair = placed_.hair;
  solver.reads(rest_);
  GpuStrandJob part{.solve = inAir(solve, hair.air),
                    .rest = rest_->address(),
                    .pointsInAStrand = placed_.groom->pointsInAStrand,
                    .stiffness = hair.stiffness,
                    .hold = hair.hold};
  if (!placed_.scalp && !hair.collidesWithBodies) {
    solver.round(0).strands.push_back(part);
    return solve.stepCount;
  }

  PoseBatch batch(job.uploader, *job.rigs);
  std::vector<std::size_t> scalps;
  while (scalps.size() < motions.size() && (scalps.size() < 2 || !batch.isFull()))
    scalps.push_back(batch.add(0, motions[scalps.size()].scalp));
  const gpu::Address poses = batch.finish(solver, scalpsOfSteps_);
  const std::vector<bool> touches = addBodyContacts(job, solver, motions.first(scalps.size()), solve, 0, 1);
  solver.reads(onDevice_->roots);
  part.roots = placed_.scalp ? onDevice_->roots->address() : 0;
  part.hasScalp = placed_.scalp ? 1U : 0U;
  part.contacts = bodyContacts();
  part.clearance = hair.width + 0.2F * placed_.groom->guideGap *
                                    static_cast<float>(size_ / (placed_.groom->bounds.radius() + 1e-30));
  for (std::size_t step = 0; step < touches.size(); ++step) {
    part.solve = inAir(oneStepOf(solve, step), hair.air);
    part.scalpBefore = poses + scalps[step];
    part.scalp = poses + scalps[step + 1];
    part.touchesBodies = touches[step] ? 1U : 0U;
    solver.round(step).strands.push_back(part);
  }
  return touches.size();
}

SimulatedPoints StrandBody::describePoints(const Kinematics& now) const {
  return {.bounds = placed_.scalp ? reachOfScalp(*placed_.scalp, now.scalp) : placed_.groom->reach};
}

void StrandBody::poseScalp(const SimulationJob& job, Solver& solver) {
  std::vector<PosedMesh> scalp = scalpOf(job.scene.content(), placed_);
  if (scalp == scalp_) return;
  scalp_ = std::move(scalp);
  PoseBatch batch(job.uploader, *job.rigs);
  batch.add(0, scalp_);
  SimulatedPoints posed{.bounds = reachOfScalp(*placed_.scalp, scalp_)};
  batch.finish(solver, posed.points);
  posedScalp_ = std::make_shared<const SimulatedPoints>(std::move(posed));
}

void StrandBody::simulate(const SimulationJob& job, Solver& solver, uint row, const PlacedHair& placed) {
  const auto forcesOf = [](const Hair& hair) {
    return std::tie(hair.air, hair.stiffness, hair.hold, hair.collidesWithBodies);
  };
  if (forcesOf(placed.hair) != forcesOf(placed_.hair) ||
      (placed.hair.collidesWithBodies && placed.hair.width != placed_.hair.width))
    disturb();
  placed_ = placed;
  if (!onDevice_) onDevice_ = std::make_shared<const GroomOnDevice>(job.uploader, placed);
  if (placed.scalp) poseScalp(job, solver);
  if (placed.groom->guides == 0) return;
  advanceTo(job, solver, [&](const Content& content) {
    const PlacedHair& then = content.hairs[row];
    Kinematics kinematics{then.worldFromGroom, {}, capsulesOf(content), scalpOf(content, then)};
    if (then.hair.collidesWithBodies) kinematics.bodies = bodiesOf(content, *job.bodyRows);
    return kinematics;
  });
}

void StrandBody::pose(PlacedHair& placed) const {
  placed.onDevice = onDevice_;
  placed.posedScalp = posedScalp_;
  placed.guides = positions();
  // A skin may carry strands far from their guides.
  if (posedScalp_) placed.bounds = posedScalp_->bounds;
  if (posedScalp_ || !placed.guides) return;
  // The reach is that of all strands, and what was read back only that of the guides.
  const auto gap = static_cast<double>(placed.guides->onHost.empty() ? 0 : placed.groom->guideGap);
  placed.bounds = {placed.guides->bounds.low - gap, placed.guides->bounds.high + gap};
}

}  // namespace kerare
