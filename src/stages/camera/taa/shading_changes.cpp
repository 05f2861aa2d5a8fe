#include "stages/camera/taa/shading_changes.hpp"

#include "scene/effect_bounds.hpp"

namespace kerare {
namespace {

struct LastShading {
  Table<PlacedLight> lights;
  Effects effects;
  std::optional<Environment> environment;
};

void markTiles(const Viewpoint& view, const PlacedEffect& placed, std::array<uint, REPAINTED_TILES>& rows) {
  const dmat4 shape = worldFromShape(placed.worldFromEffect, placed.as<Decal>().size);
  Box box = Box{dvec3(-1), dvec3(1)}.transformed(shape);
  if (const GeometryRef& mesh = placed.source->geometry) {
    box = mesh->bounds.transformed(placed.worldFromEffect);
    box = {box.low - glm::length(shape[2]), box.high + glm::length(shape[2])};
  }
  const gpu::Rect pixels = view.pixelsOf(box);
  if (pixels.size.x == 0 || pixels.size.y == 0) return;
  const uvec2 first = pixels.origin * REPAINTED_TILES / view.size;
  const uvec2 last = glm::min((pixels.origin + pixels.size) * REPAINTED_TILES / view.size, REPAINTED_TILES - 1);
  for (uint y = first.y; y <= last.y; ++y) rows[y] |= ~0U >> (REPAINTED_TILES - 1 - last.x) & ~0U << first.x;
}

}  // namespace

ShadingChanges findShadingChanges(const Frame& frame) {
  const Content& now = frame.world.content();
  const LastShading last =
      std::exchange(frame.viewState<LastShading>(), {now.lights, now.effects, now.chosenEnvironment});
  ShadingChanges changes;
  if (frame.role.age == 0) return changes;
  changes.light = frame.previousRevision != frame.world.revision() || last.environment != now.chosenEnvironment ||
                  !now.lights.changesSince(last.lights).empty() ||
                  !now.effects.of<Wetness>().changesSince(last.effects.of<Wetness>()).empty();
  for (const uint row : now.effects.of<Decal>().changesSince(last.effects.of<Decal>())) {
    for (const Effects* effects : {&now.effects, &last.effects}) {
      if (const PlacedEffect* decal = effects->of<Decal>().find(row))
        markTiles(frame.wholeView, *decal, changes.decals);
    }
  }
  return changes;
}

}  // namespace kerare
