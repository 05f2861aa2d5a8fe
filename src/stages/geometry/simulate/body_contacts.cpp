#include "stages/geometry/simulate/body_contacts.hpp"

#include <algorithm>

namespace kerare {
namespace {

constexpr std::size_t mostBodiesInAStep = 32;

/// The rows of the bodies that are there at both ends of a step, and within reach.
std::vector<uint> nearestBodies(const Kinematics& before, const Kinematics& after, const Box& reach) {
  const dvec3 center = reach.empty() ? dvec3(after.anchor[3]) : reach.center();
  std::vector<std::pair<double, uint>> near;
  for (const auto& [row, body] : after.bodies) {
    const auto earlier = before.bodies.find(row);
    if (earlier == before.bodies.end() || earlier->second.geometry != body.geometry) continue;
    const double distance = body.bounds().distanceTo(center);
    if (reach.empty() || distance <= reach.radius()) near.emplace_back(distance, row);
  }
  std::ranges::sort(near);
  std::vector<uint> rows(std::min(near.size(), mostBodiesInAStep));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = near[i].second;
  return rows;
}

PosedMesh inSpaceOfStep(const Kinematics& kinematics, uint row) {
  PosedMesh body = kinematics.bodies.at(row);
  body.place = translation(-dvec3(kinematics.anchor[3])) * body.place;
  return body;
}

}  // namespace

std::vector<bool> BodyContacts::add(Uploader& uploader, SkinRigs& rigs, Solver& solver, const Search& search) {
  const std::span motions = search.motions;
  PoseBatch batch(uploader, rigs);
  std::vector<std::vector<GpuBody>> steps;  // with offsets for their addresses in the batch
  for (std::size_t i = 1; i < motions.size() && !batch.isFull(); ++i) {
    std::vector<GpuBody>& bodies = steps.emplace_back();
    if (motions[i].bodies.empty()) continue;
    for (const uint row :
         nearestBodies(motions[i - 1], motions[i], search.reach(motions[i]).transformed(motions[i].anchor))) {
      const std::size_t before = batch.add(row, {inSpaceOfStep(motions[i - 1], row)});
      bodies.push_back({rigs.of(uploader, motions[i].bodies.at(row).geometry).treeIn(before),
                        batch.add(row, {inSpaceOfStep(motions[i], row)})});
    }
  }
  const gpu::Address poses = batch.finish(solver, poses_);
  std::vector<bool> touches(steps.size());
  if (poses == 0) return touches;

  const std::size_t particles = search.solve.particles;
  if (!contacts_) contacts_ = uploader.buffer(Bytes(particles * (sizeof(GpuContact) + sizeof(uint))));
  solver.writes(contacts_);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    touches[i] = !steps[i].empty();
    if (steps[i].empty()) continue;
    for (GpuBody& body : steps[i]) {
      for (gpu::Address* offset : {&body.before.vertices, &body.before.boxes, &body.after}) *offset += poses;
    }
    solver.round(i * search.roundsInAStep)
        .bodyContacts.push_back({oneStepOf(search.solve, i), solver.stage(gpu::bytesOf(steps[i])), address(),
                                 address() + particles * sizeof(GpuContact), static_cast<uint>(steps[i].size()),
                                 search.gap});
  }
  return touches;
}

}  // namespace kerare
