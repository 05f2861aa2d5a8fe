// The part of SceneData that changes where a node hangs, what it shows and who sees it.

#include <algorithm>

#include "core/convert.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

void SceneData::setParent(uint node, uint parent, bool keepsWorld) {
  Node& moved = nodes_.edit(node);
  if (moved.parent == parent) return;
  if (keepsWorld) {
    const dmat4 newFromOld = (parent == noIndex ? dmat4(1) : glm::inverse(nodes_[parent].world)) *
                             (moved.parent == noIndex ? dmat4(1) : nodes_[moved.parent].world);
    const bool overridden = moved.byHand().override.has_value();
    moved.local = newFromOld * (overridden ? toMatrix(moved.parts) : moved.local);
    moved.parts = toTransform(moved.local);
    if (overridden) moved.compose();
  }
  if (moved.parent != noIndex) std::erase(nodes_.edit(moved.parent).children, node);
  if (parent != noIndex) nodes_.edit(parent).children.push_back(node);
  moved.parent = parent;
  placeSubtree(node);
}

void SceneData::setLayers(uint node, uint layers) {
  nodes_.edit(node).ownLayers = static_cast<std::uint16_t>(layers);
  placeSubtree(node);
}

void SceneData::setCastsShadows(uint node, bool casts) {
  nodes_.edit(node).ownCastsShadows = casts;
  placeSubtree(node);
}

void SceneData::assignMaterial(uint root, uint material, uint replaced) {
  std::map<GeometryRef, GeometryRef> remade;
  for (const uint node : subtree(root)) {
    for (const uint instance : nodes_[node].instances) {
      const uint old = content_.instances[instance].material;
      if (old == material || (replaced != noIndex && old != replaced)) continue;
      --materialUsers_.edit(old);
      ++materialUsers_.edit(material);
      content_.instances.edit(instance).material = material;
      fitToMaterial(instance, remade);
    }
  }
}

void SceneData::replaceMesh(uint node, const Primitive& primitive) {
  removeMesh(node);
  if (nodes_[node].byHand().edits) editHandiwork(node).edits = nullptr;
  // A model's clips go on writing the weights that its own mesh had.
  Node& owner = nodes_.edit(node);
  owner.weights.resize(std::max(primitive.geometry->targets.size(), owner.model != noIndex ? owner.weights.size() : 0));
  addMesh(node, {&primitive, 1});
  if (primitive.geometry->deformable()) repose(node);
}

LiveState& SceneData::editLiveState(const std::shared_ptr<const Bitmap>& bitmap) {
  Table<LiveState>& states = content_.liveStates;
  for (uint row = 0; row < states.extent(); ++row) {
    if (states.find(row) == nullptr) continue;
    const std::shared_ptr<const Bitmap> held = states[row].bitmap.lock();
    if (held == bitmap) return states.edit(row);
    if (!held) states.remove(row);
  }
  return states.edit(states.add({bitmap}));
}

}  // namespace kerare
