#include "stages/geometry/simulate/drive.hpp"

#include "core/convert.hpp"
#include "stages/geometry/simulate/params.h"

namespace kerare {
namespace {

/// Adds a share of `to` less `from`. A turn too large to blend is left as a jump.
void addDifference(Drive& drive, const Drive& to, const Drive& from, double share) {
  for (int axis = 0; axis < 3; ++axis) {
    if (glm::distance(to.anchor[axis], from.anchor[axis]) > 0.7 * glm::length(from.anchor[axis])) return;
  }
  drive.anchor += (to.anchor - from.anchor) * share;
  for (std::size_t i = 0; i < drive.pins.size(); ++i)
    drive.pins[i] += (to.pins[i] - from.pins[i]) * static_cast<float>(share);
  for (std::size_t i = 0; i < std::min(drive.capsules.size(), to.capsules.size()); ++i) {
    if (to.capsules[i].radius == 0) continue;
    drive.capsules[i].start += (to.capsules[i].start - from.capsules[i].start) * share;
    drive.capsules[i].end += (to.capsules[i].end - from.capsules[i].end) * share;
  }
}

}  // namespace

std::vector<Drive::Capsule> capsulesOf(const Content& content) {
  std::vector<Drive::Capsule> capsules(content.colliders.extent(), {dvec3(0), dvec3(0), 0});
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

std::vector<Drive> driveSteps(const SceneData& scene, const std::function<Drive(const Content&)>& driveOf, long first,
                              long last, const Drive* known) {
  SceneData replayed = scene;
  std::vector<Drive> drives;
  for (long step = first; step <= last; ++step) {
    replayed.setTime(static_cast<double>(std::max(step, 0L)) / STEPS_IN_A_SECOND);
    drives.push_back(driveOf(replayed.content()));
  }
  if (known == nullptr || drives[0] == *known) return drives;
  const Drive replayedFirst = drives[0];
  for (std::size_t i = 1; i + 1 < drives.size(); ++i)
    addDifference(drives[i], *known, replayedFirst,
                  1 - static_cast<double>(i) / static_cast<double>(drives.size() - 1));
  drives[0] = *known;
  drives[0].capsules.resize(replayedFirst.capsules.size(), {dvec3(0), dvec3(0), 0});
  return drives;
}

}  // namespace kerare
