#include "services/deform/mesh_viewer.hpp"

#include <algorithm>

namespace kerare {
namespace {

// Both leave room for the rounding of the same tests on the device.

bool reachesInto(const MeshViewer& viewer, const Box& box) {
  const dvec3 center = box.center() - viewer.eye;
  const dvec3 half = box.halfSize() * 1.001 + 1e-4 * glm::length(center);
  return std::ranges::all_of(viewer.planes, [&](const dvec4& plane) {
    return glm::dot(plane, dvec4(center, 1)) + glm::dot(glm::abs(dvec3(plane)), half) + 1e-4 * std::abs(plane.w) >= 0;
  });
}

uint levelSeenBy(const MeshViewer& viewer, const GpuMesh& mesh, const Box& box, double scale) {
  const double allowed = 0.99 * viewer.error * (viewer.perspective ? box.distanceTo(viewer.eye) : 1) / scale;
  const auto fits = [&](const GpuLod& lod) { return double{viewer.forShadow ? lod.shapeError : lod.error} < allowed; };
  uint level = 0;
  while (level + 1 < mesh.lodCount && fits(mesh.lods[level + 1])) ++level;
  return level;
}

}  // namespace

PoseStore::Need neededLevels(const World& world, const PoseStore::Slot& slot, std::span<const MeshViewer> viewers) {
  PoseStore::Need need{PoseStore::noLevel, PoseStore::noLevel};
  for (const uint row : slot.rows) {
    const Box box = world.bounds().at(row);
    const double scale = maxComponent(scalesOf(world.content().instances[row].worldFromObject));
    for (const MeshViewer& viewer : viewers) {
      if ((viewer.forShadow && need.now == 0) || !reachesInto(viewer, box)) continue;
      const uint level = slot.levels ? levelSeenBy(viewer, slot.levels->header, box, scale) : 0;
      need.now = std::min(need.now, level);
      if (!viewer.forShadow) need.older = std::min(need.older, level);
    }
    if (need.older == 0) break;
  }
  return need;
}

}  // namespace kerare
