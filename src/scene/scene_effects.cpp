// The part of SceneData that places effects.

#include <utility>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

void SceneData::checkRoomFor(const Effect& effect) const {
  const std::size_t limit = std::holds_alternative<Decal>(effect) ? limits::decals : limits::effectsOfAKind;
  if (content_.effects.tables[effect.index()].size() >= limit)
    failInput("the scene would have more than {} effects of this kind, which is the limit", limit);
}

void SceneData::setEffect(uint node, EffectRef effect) {
  Node& owner = nodes_.edit(node);
  if (owner.effect && owner.effect->effect.index() != effect->effect.index()) removeEffectRow(owner);
  owner.effect = std::move(effect);
  placeEffect(node);
}

void SceneData::setDecalLayers(uint node, uint layers) {
  nodes_.edit(node).ownDecalLayers = layers;
  placeSubtree(node);
}

void SceneData::removeEffectRow(Node& node) {
  if (node.effectRow != noIndex)
    content_.effects.tables[node.effect->effect.index()].remove(std::exchange(node.effectRow, noIndex));
}

void SceneData::placeEffect(uint node) {
  Node& owner = nodes_.edit(node);
  // Transforms multiply down a hierarchy, and can overflow however sound each one is.
  if (!owner.shown || !isFinite(owner.world)) {
    removeEffectRow(owner);
    return;
  }
  Table<PlacedEffect>& table = content_.effects.tables[owner.effect->effect.index()];
  const PlacedEffect placed{owner.effect, owner.world, nodes_.identity(node), owner.layers};
  if (owner.effectRow == noIndex) {
    owner.effectRow = table.add(placed);
  } else if (table[owner.effectRow].source != owner.effect || table[owner.effectRow].worldFromEffect != owner.world ||
             table[owner.effectRow].layers != owner.layers) {
    table.edit(owner.effectRow) = placed;
  }
}

}  // namespace kerare
