#include "services/deform/ribbons.hpp"

#include "services/deform/ribbons.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/groom_on_device.hpp"

namespace kerare {

GeometryRef makeRibbons(const Groom& groom, uint count, vec2 widths) {
  // A ribbon at a random angle shows 2 / pi of its width.
  widths *= static_cast<float>(groom.count()) / static_cast<float>(count) * (pi / 2);
  const uint last = groom.pointsInAStrand - 1;
  Geometry ribbons{.editable = true, .layerGap = std::numeric_limits<float>::infinity()};
  for (uint strand = 0; strand < count; ++strand) {
    const vec3* points = &groom.points[std::size_t{strand} * groom.pointsInAStrand];
    vec3 side(0);
    for (uint rung = 0; rung < rungsOf(groom.pointsInAStrand); ++rung) {
      const uint at = pointOfRung(rung, groom.pointsInAStrand);
      const vec3 along = normalizeOr(points[std::min(at + 1, last)] - points[std::max(at, 1U) - 1], vec3(0, 1, 0));
      const float roll = 2.399963F * static_cast<float>(strand);
      const vec3 rolled =
          perpendicular(along) * std::cos(roll) + glm::cross(along, perpendicular(along)) * std::sin(roll);
      // Carried on from the rung before, so that it does not twist.
      side = normalizeOr(side - along * glm::dot(side, along), rolled);
      const float half =
          glm::mix(widths.x, widths.y, std::pow(static_cast<float>(at) / static_cast<float>(last), 2.0F)) / 2;
      const auto first = static_cast<uint>(ribbons.positions.size());
      ribbons.positions.insert(ribbons.positions.end(), {points[at] + side * half, points[at] - side * half});
      if (rung > 0)
        ribbons.indices.insert(ribbons.indices.end(), {first - 2, first - 1, first, first, first - 1, first + 1});
    }
  }
  findBounds(ribbons);
  return std::make_shared<const Geometry>(std::move(ribbons));
}

void addRibbons(Graph& graph, std::span<const PoseStore::Task> tasks, std::span<const Buffer> meshes) {
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const auto& [slot, posed] = tasks[i];
    const PlacedHair* hair = posed->pose->ribbonsOf.get();
    if (hair == nullptr) continue;
    const uint points = hair->groom->pointsInAStrand;
    const auto count = static_cast<uint>(slot->mesh->geometry->positions.size()) / (2 * rungsOf(points));
    const ImportedGroom groom(graph, *hair);
    Pass pass = graph.pass("bend ribbons");
    pass.write(meshes[i]);
    pass.dispatch(shaders::bendRibbons,
                  BendRibbonsParams{groom.read(pass), slot->mesh->vertices, posed->vertices, count, points},
                  groupsForList(count));
  }
}

}  // namespace kerare
