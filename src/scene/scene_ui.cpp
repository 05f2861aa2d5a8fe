// The part of SceneData that places layers of widgets.

#include <utility>

#include "core/convert.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

void SceneData::setUi(uint node, UiRef layer) {
  nodes_.edit(node).ui = std::move(layer);
  placeUi(node);
}

void SceneData::placeUi(uint node) {
  Node& owner = nodes_.edit(node);
  const PlacedUi placed{owner.ui, owner.world, nodes_.identity(node), owner.layers};
  if (!owner.shown || !isFinite(owner.world)) {
    if (owner.uiRow != noIndex) content_.ui.remove(std::exchange(owner.uiRow, noIndex));
  } else if (owner.uiRow == noIndex) {
    owner.uiRow = content_.ui.add(placed);
  } else {
    content_.ui.edit(owner.uiRow) = placed;
  }
}

}  // namespace kerare
