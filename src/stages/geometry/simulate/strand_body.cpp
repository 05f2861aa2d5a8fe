#include "stages/geometry/simulate/strand_body.hpp"

#include "shaders.hpp"

namespace kerare {

std::vector<vec3> StrandBody::start(const SimulationJob& job, const Kinematics& /*first*/) {
  const Groom& groom = *placed_.groom;
  const std::vector points(groom.points.begin(),
                           groom.points.begin() + std::ptrdiff_t{groom.guides} * groom.pointsInAStrand);
  rest_ = uploadPoints(job.uploader, points);
  return points;
}

std::size_t StrandBody::addSteps(Graph& graph, const SimulationJob& /*job*/, std::span<const Kinematics> motions,
                                 const std::function<GpuSolve(Pass&, std::size_t, const Air&)>& describe) {
  const Hair& hair = placed_.hair;
  Pass pass = graph.pass("solve strands");
  const SolveStrandsParams params{describe(pass, motions.size() - 1, hair.air), rest_->address(),
                                  placed_.groom->pointsInAStrand, hair.stiffness, hair.hold};
  pass.dispatch(shaders::solveStrands, params, uvec2(divideUp(placed_.groom->guides, 32U), 1));
  return motions.size() - 1;
}

void StrandBody::simulate(const SimulationJob& job, uint row, PlacedHair& placed) {
  const Hair& hair = placed.hair;
  if (hair.air != placed_.hair.air || hair.stiffness != placed_.hair.stiffness || hair.hold != placed_.hair.hold)
    disturb();
  placed_ = placed;
  placed.guides = positionsAt(job, [row](const Content& content) {
    return Kinematics{content.hairs[row].worldFromGroom, {}, capsulesOf(content)};
  });
  if (!placed.guides) return;
  Box reached;
  for (const vec3& point : *placed.guides) reached.add(point);
  const auto gap = static_cast<double>(placed.groom->guideGap);
  placed.bounds = {reached.low - gap, reached.high + gap};
}

}  // namespace kerare
