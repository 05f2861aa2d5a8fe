#include "stages/geometry/simulate/kinematics.hpp"

#include "core/convert.hpp"
#include "stages/geometry/simulate/params.h"

namespace kerare {
namespace {

void addDifference(PosedMesh& mesh, const PosedMesh& to, const PosedMesh& from, double fraction) {
  if (to == from || to.geometry != mesh.geometry) return;
  mesh.place += (to.place - from.place) * fraction;
  if (!mesh.pose || !to.pose || !from.pose || to.pose->joints.size() != mesh.pose->joints.size() ||
      to.pose->weights.size() != mesh.pose->weights.size())
    return;
  Pose pose = *mesh.pose;
  const auto share = static_cast<float>(fraction);
  for (std::size_t i = 0; i < pose.joints.size(); ++i)
    pose.joints[i] += (to.pose->joints[i] - from.pose->joints[i]) * share;
  for (std::size_t i = 0; i < pose.weights.size(); ++i)
    pose.weights[i] += (to.pose->weights[i] - from.pose->weights[i]) * share;
  mesh.pose = std::make_shared<const Pose>(std::move(pose));
}

/// Adds a fraction of `to` less `from`. A rotation too large to blend is left as a jump.
void addDifference(Kinematics& kinematics, const Kinematics& to, const Kinematics& from, double fraction) {
  for (int axis = 0; axis < 3; ++axis) {
    if (glm::distance(to.anchor[axis], from.anchor[axis]) > 0.7 * glm::length(from.anchor[axis])) return;
  }
  kinematics.anchor += (to.anchor - from.anchor) * fraction;
  for (std::size_t i = 0; i < kinematics.pins.size(); ++i)
    kinematics.pins[i] += (to.pins[i] - from.pins[i]) * static_cast<float>(fraction);
  for (std::size_t i = 0; i < kinematics.scalp.size(); ++i)
    addDifference(kinematics.scalp[i], to.scalp[i], from.scalp[i], fraction);
  for (auto& [row, body] : kinematics.bodies) {
    if (to.bodies.contains(row) && from.bodies.contains(row))
      addDifference(body, to.bodies.at(row), from.bodies.at(row), fraction);
  }
  for (std::size_t i = 0; i < std::min(kinematics.capsules.size(), to.capsules.size()); ++i) {
    if (to.capsules[i].radius == 0) continue;
    kinematics.capsules[i].start += (to.capsules[i].start - from.capsules[i].start) * fraction;
    kinematics.capsules[i].end += (to.capsules[i].end - from.capsules[i].end) * fraction;
  }
}

}  // namespace

std::vector<Kinematics::Capsule> capsulesOf(const Content& content) {
  std::vector<Kinematics::Capsule> capsules(content.colliders.extent(), {dvec3(0), dvec3(0), 0});
  content.colliders.forEach([&](uint row, const PlacedCollider& placed) {
    const dmat4& matrix = placed.worldFromCollider;
    if (!placed.visible || !isFinite(matrix)) return;
    const dvec3 half = dvec3(matrix[1]) * static_cast<double>(placed.collider.length / 2);
    capsules[row] = {
        dvec3(matrix[3]) - half, dvec3(matrix[3]) + half,
        static_cast<double>(placed.collider.radius) * std::max(glm::length(matrix[0]), glm::length(matrix[2]))};
  });
  return capsules;
}

bool isBody(const Instance& instance) {
  const Geometry& geometry = *instance.geometry;
  return instance.pose && !instance.pose->edits && !geometry.simulated && geometry.topology == Topology::Triangles &&
         !geometry.indices.empty();
}

std::map<uint, PosedMesh> bodiesOf(const Content& content, const std::set<uint>& rows) {
  std::map<uint, PosedMesh> bodies;
  for (const uint row : rows) {
    const Instance& instance = content.instances[row];
    if (instance.visible && !instance.posedBounds.empty() && isFinite(instance.worldFromObject))
      bodies[row] = {instance.geometry, instance.pose, instance.worldFromObject};
  }
  return bodies;
}

std::vector<Kinematics> kinematicSteps(const SceneData& scene,
                                       const std::function<Kinematics(const Content&)>& kinematicsOf,
                                       std::int64_t first, std::int64_t last, const Kinematics* known) {
  SceneData replayed = scene;
  std::vector<Kinematics> motions;
  for (std::int64_t step = first; step <= last; ++step) {
    replayed.setTime(static_cast<double>(std::max(step, std::int64_t{0})) / STEPS_IN_A_SECOND);
    motions.push_back(kinematicsOf(replayed.content()));
  }
  if (known == nullptr || motions[0] == *known) return motions;
  const Kinematics replayedFirst = motions[0];
  for (std::size_t i = 1; i + 1 < motions.size(); ++i)
    addDifference(motions[i], *known, replayedFirst,
                  1 - static_cast<double>(i) / static_cast<double>(motions.size() - 1));
  motions[0] = *known;
  motions[0].capsules.resize(replayedFirst.capsules.size(), {dvec3(0), dvec3(0), 0});
  return motions;
}

}  // namespace kerare
