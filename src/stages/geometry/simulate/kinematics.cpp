#include "stages/geometry/simulate/kinematics.hpp"

#include "core/convert.hpp"
#include "stages/geometry/simulate/params.h"

namespace kerare {
namespace {

/// Adds a fraction of `to` less `from`. A rotation too large to blend is left as a jump.
void addDifference(Kinematics& kinematics, const Kinematics& to, const Kinematics& from, double fraction) {
  for (int axis = 0; axis < 3; ++axis) {
    if (glm::distance(to.anchor[axis], from.anchor[axis]) > 0.7 * glm::length(from.anchor[axis])) return;
  }
  kinematics.anchor += (to.anchor - from.anchor) * fraction;
  for (std::size_t i = 0; i < kinematics.pins.size(); ++i)
    kinematics.pins[i] += (to.pins[i] - from.pins[i]) * static_cast<float>(fraction);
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

std::vector<Kinematics> kinematicSteps(const SceneData& scene,
                                       const std::function<Kinematics(const Content&)>& kinematicsOf, long first,
                                       long last, const Kinematics* known) {
  SceneData replayed = scene;
  std::vector<Kinematics> motions;
  for (long step = first; step <= last; ++step) {
    replayed.setTime(static_cast<double>(std::max(step, 0L)) / STEPS_IN_A_SECOND);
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
