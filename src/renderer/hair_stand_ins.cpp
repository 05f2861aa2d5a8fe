#include "renderer/hair_stand_ins.hpp"

#include "renderer/steps/lighting_steps.hpp"
#include "services/deform/ribbons.hpp"
#include "stages/effects/hair/hair.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"

namespace kerare {
namespace {

// Below a half, so that the rays of traced shadows pass: the hair's grid gives those shadows, and more finely.
constexpr float ribbonOpacity = 0.45F;

Material ribbonMaterial(const Hair& hair) {
  const vec3 color = colorOfAbsorption(pigmentOf(hair) + dyeOf(hair.color) + dyeOf(hair.tipColor) / 3.0F);
  return {.name = "hair",
          .baseColor = {color.x, color.y, color.z},
          .alpha = ribbonOpacity,
          .roughness = 0.6F,
          .alphaMode = Material::AlphaMode::Dither,
          .doubleSided = true};
}

}  // namespace

Content withHairRays(Content content, const FrameSettings& settings) {
  if (tracesEachFrame(settings)) content.hairRays = Content::HairRays::OfAFrame;
  if (settings.of<PathSettings>().enabled) content.hairRays = Content::HairRays::OfPaths;
  return content;
}

bool HairStandIns::follow(StandIn& standIn, const PlacedHair& placed, bool forPaths) {
  Instance& instance = standIn.instance;
  const double scale = std::cbrt(std::abs(glm::determinant(dmat3(placed.worldFromGroom))));
  const uint count = std::min(placed.hair.tracedStrands, placed.groom->count());
  const vec2 widths = vec2(1, placed.hair.tipWidth) * (placed.hair.width / ribbonOpacity / static_cast<float>(scale));
  if (standIn.groom != placed.groom || standIn.count != count ||
      glm::distance(widths, standIn.widths) > 0.05F * widths.x) {
    standIn = {placed.groom,
               count,
               widths,
               {.geometry = makeRibbons(*placed.groom, count, widths), .material = instance.material},
               standIn.row};
  }
  // In a frame, the hair's grid shades what is near it, and the strands take their light from the surface at their
  // roots, which the ribbons must not darken again.
  const float clearance = forPaths ? 0 : static_cast<float>(placed.groom->bounds.radius() * scale);
  const PlacedHair* shown = instance.pose ? instance.pose->ribbonsOf.get() : nullptr;
  const bool bent = shown == nullptr || shown->guides != placed.guides || shown->posedScalp != placed.posedScalp;
  if (!bent && instance.worldFromObject == placed.worldFromGroom && instance.rayClearance == clearance) return false;
  if (bent) instance.pose = std::make_shared<const Pose>(Pose{.ribbonsOf = std::make_shared<const PlacedHair>(placed)});
  instance.node = placed.node;
  instance.worldFromObject = placed.worldFromGroom;
  instance.posedBounds = placed.bounds;
  instance.moving = instance.tracedOnly = true;
  instance.layers = 0;  // so that a path from the camera looks through it, and the strands are drawn there
  instance.rayClearance = clearance;
  return true;
}

// A row that is where it was takes over its identity, so that the world sees only what has really changed.
void HairStandIns::addTo(Content& content) {
  std::map<std::uint64_t, StandIn> kept;
  content.hairs.forEach([&](uint hair, const PlacedHair& placed) {
    if (content.hairRays == Content::HairRays::None || placed.hair.tracedStrands == 0 || !placed.onDevice ||
        !placed.isDrawable())
      return;
    kept.insert(standIns_.extract(content.hairs.identity(hair)));
    StandIn& standIn = kept[content.hairs.identity(hair)];
    const Material material = ribbonMaterial(placed.hair);
    const uint materialRow = content.materials.add(material);
    const bool sameMaterial =
        standIn.row != noIndex && std::exchange(standIn.instance.material, materialRow) == materialRow;
    if (sameMaterial) content.materials.adopt(materialRow, materials_);
    if (content.materials[materialRow] != material) content.materials.edit(materialRow) = material;

    standIn.instance.material = materialRow;
    const bool changed = follow(standIn, placed, content.hairRays == Content::HairRays::OfPaths);
    const uint row = content.instances.add(standIn.instance);
    if (std::exchange(standIn.row, row) != row) return;
    content.instances.adopt(row, instances_);
    if (changed || !sameMaterial) content.instances.edit(row) = standIn.instance;
  });
  standIns_ = std::move(kept);
  instances_ = standIns_.empty() ? Table<Instance>() : content.instances;
  materials_ = standIns_.empty() ? Table<Material>() : content.materials;
}

}  // namespace kerare
