#include "scene/scene_data.hpp"

#include <map>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/displacement.hpp"
#include "scene/material.hpp"

namespace kerare {

uint SceneData::addNode(NodeContent content, uint parent) {
  const uint node = nodes_.add({std::move(content), parent});
  if (parent != noIndex) nodes_.edit(parent).children.push_back(node);
  place(node);
  return node;
}

void SceneData::addMesh(uint node, std::span<const Primitive> primitives) {
  Node& owner = nodes_.edit(node);
  const std::size_t copies = owner.copies ? owner.copies->size() : 1;
  if (content_.instances.size() + copies * primitives.size() > limits::instances) {
    failInput("the scene would have more than {} instances, which is the limit", limits::instances);
  }
  for (std::size_t copy = 0; copy < copies; ++copy) {
    for (const Primitive& primitive : primitives) {
      owner.instances.push_back(content_.instances.add({primitive.geometry, primitive.material, node}));
      ++materialUsers_.edit(primitive.material);
      showDisplaced(owner.instances.back(), primitive.geometry);
    }
  }
  place(node);
}

void SceneData::setLight(uint node, const Light& light) {
  Node& owner = nodes_.edit(node);
  if (owner.light != noIndex) {
    content_.lights.edit(owner.light).light = light;
    return;
  }
  if (!owner.hiddenLight) {
    if (content_.lights.size() + content_.hiddenLights == limits::lights) {
      failInput("the scene would have more than {} lights, which is the limit", limits::lights);
    }
    ++content_.hiddenLights;
  }
  owner.hiddenLight = std::make_shared<const Light>(light);
  placeLight(owner);
}

const Light* SceneData::lightOf(uint node) const {
  const Node& owner = nodes_[node];
  return owner.light != noIndex ? &content_.lights[owner.light].light : owner.hiddenLight.get();
}

void SceneData::placeLight(Node& node) {
  if (node.hiddenLight && node.shown) {
    node.light = content_.lights.add({*std::exchange(node.hiddenLight, nullptr), node.world, node.moving});
    --content_.hiddenLights;
  } else if (node.light != noIndex && !node.shown) {
    node.hiddenLight = std::make_shared<const Light>(content_.lights[node.light].light);
    content_.lights.remove(std::exchange(node.light, noIndex));
    ++content_.hiddenLights;
  } else if (node.light != noIndex) {
    PlacedLight& placed = content_.lights.edit(node.light);
    placed.worldFromLight = node.world;
    placed.moving = node.moving;
  }
}

/// Works out where a node is and whether it is shown from its parent, and tells what it carries.
void SceneData::place(uint node) {
  Node& placed = nodes_.edit(node);
  placed.world = placed.parent == noIndex ? placed.local : nodes_[placed.parent].world * placed.local;
  placed.shown = placed.visible && (placed.parent == noIndex || nodes_[placed.parent].shown);
  placed.moving = placed.markedMoving || placed.animated || (placed.parent != noIndex && nodes_[placed.parent].moving);
  placed.decalLayers = placed.ownDecalLayers.value_or(placed.parent == noIndex ? 1 : nodes_[placed.parent].decalLayers);
  placed.layers = placed.ownLayers.value_or(placed.parent == noIndex ? 1 : nodes_[placed.parent].layers);
  placed.castsShadows = placed.ownCastsShadows.value_or(placed.parent == noIndex || nodes_[placed.parent].castsShadows);
  placeLight(placed);
  placeParts(placed);
  if (placed.handiwork) {
    placeViews(placed);
    staleSkins_.insert(staleSkins_.end(), placed.handiwork->skinned.begin(), placed.handiwork->skinned.end());
  }
  if (placed.effect) placeEffect(node);
  if (placed.ui) placeUi(node);
  for (std::size_t i = 0; i < placed.instances.size(); ++i) {
    const Instance& before = content_.instances[placed.instances[i]];
    const bool skinned = before.pose && before.pose->skins(*before.geometry);
    dmat4 world = skinned && !placed.byHand().skin ? nodes_[models_[placed.model].root].world : placed.world;
    if (placed.copies) world *= (*placed.copies)[i * placed.copies->size() / placed.instances.size()];
    if (skinned) world *= before.pose->modelFromSkin;
    if (world == before.worldFromObject && placed.shown == before.visible && placed.moving == before.moving &&
        placed.decalLayers == before.decalLayers && placed.layers == before.layers &&
        placed.castsShadows == before.castsShadows)
      continue;
    Instance& instance = content_.instances.edit(placed.instances[i]);
    instance.worldFromObject = world;
    instance.visible = placed.shown;
    instance.moving = placed.moving;
    instance.decalLayers = placed.decalLayers;
    instance.layers = placed.layers;
    instance.castsShadows = placed.castsShadows;
  }
}

void SceneData::placeSubtree(uint root) {
  for (const uint below : subtree(root)) place(below);
  if (!staleSkins_.empty()) reposeStaleSkins();
}

void SceneData::setTransform(uint node, const Transform& transform) {
  if (!nodes_[node].byHand().override && nodes_[node].local == toMatrix(transform)) return;
  Node& moved = nodes_.edit(node);
  moved.parts = transform;
  moved.compose();
  placeSubtree(node);
  if (moved.indexInModel != noIndex) deform(models_[moved.model]);
}

void SceneData::setVisible(uint node, bool visible) {
  if (nodes_[node].visible == visible) return;
  nodes_.edit(node).visible = visible;
  placeSubtree(node);
}

void SceneData::setMoving(uint node, bool moving) {
  nodes_.edit(node).markedMoving = moving;
  placeSubtree(node);
}

void SceneData::setShaderValues(uint node, vec4 values) {
  for (const uint below : subtree(node)) {
    for (const uint row : nodes_[below].instances) {
      if (content_.instances[row].shaderValues != values) content_.instances.edit(row).shaderValues = values;
    }
  }
}

void SceneData::removeNode(uint node) {
  if (const uint parent = nodes_[node].parent; parent != noIndex) std::erase(nodes_.edit(parent).children, node);
  const uint partOf = nodes_[node].indexInModel != noIndex ? nodes_[node].model : noIndex;
  std::vector<uint> wholeModels;
  for (const uint below : subtree(node)) {
    removeMesh(below);
    Node& removed = nodes_.edit(below);
    removeEffectRow(removed);
    if (removed.uiRow != noIndex) content_.ui.remove(removed.uiRow);
    removeParts(removed);
    removeViews(removed);
    if (removed.byHand().path != noIndex) paths_.remove(removed.byHand().path);
    staleSkins_.insert(staleSkins_.end(), removed.byHand().skinned.begin(), removed.byHand().skinned.end());
    if (removed.light != noIndex) content_.lights.remove(removed.light);
    if (removed.hiddenLight) --content_.hiddenLights;
    if (removed.indexInModel != noIndex) models_.edit(removed.model).nodes[removed.indexInModel] = noIndex;
    if (removed.indexInModel == noIndex && removed.model != noIndex) wholeModels.push_back(removed.model);
    nodes_.remove(below);
  }
  for (const uint model : wholeModels) {
    for (const uint material : models_[model].materials) releaseMaterial(material);
    models_.remove(model);
  }
  if (partOf != noIndex) deform(models_[partOf]);
  reposeStaleSkins();
}

void SceneData::removeMesh(uint node) {
  Node& owner = nodes_.edit(node);
  removeCloths(owner);
  owner.cloths.clear();
  owner.pose = nullptr;
  for (const uint instance : std::exchange(owner.instances, {})) {
    --materialUsers_.edit(content_.instances[instance].material);
    content_.instances.remove(instance);
  }
}

void SceneData::releaseMaterial(uint material) {
  if (--materialUsers_.edit(material) == 0) removeMaterial(material);
}

uint SceneData::addMaterial(const Material& material) {
  materialUsers_.add(0);
  return content_.materials.add(material);
}

void SceneData::setMaterial(uint material, const Material& value) {
  const Material& old = content_.materials[material];
  const bool reshapes =
      (tangentGuide(value) != nullptr && tangentGuide(old) == nullptr) || displacementOf(value) != displacementOf(old);
  editMaterial(material) = value;
  std::map<GeometryRef, GeometryRef> remade;
  for (uint row = 0; reshapes && row < content_.instances.extent(); ++row) {
    const Instance* instance = content_.instances.find(row);
    if (instance != nullptr && instance->material == material) fitToMaterial(row, remade);
  }
}

void SceneData::fitToMaterial(uint instance, std::map<GeometryRef, GeometryRef>& remade) {
  GeometryRef mesh = content_.instances[instance].geometry;
  if (mesh->simulated || mesh->editable) return;
  if (mesh->undisplaced) mesh = GeometryRef(mesh->undisplaced);
  const Texture* guide = tangentGuide(content_.materials[content_.instances[instance].material]);
  if (guide != nullptr && mesh->tangents.empty() && !mesh->uv0.empty()) {
    if (!remade[mesh]) remade[mesh] = finishGeometry(*inFullDetail(mesh), guide);
    mesh = remade[mesh];
  }
  showDisplaced(instance, mesh);
}

void SceneData::showDisplaced(uint instance, const GeometryRef& mesh) {
  const GeometryRef shown = displaced_->of(mesh, content_.materials[content_.instances[instance].material]);
  if (shown == content_.instances[instance].geometry) return;
  Instance& changed = content_.instances.edit(instance);
  changed.geometry = shown;
  if (changed.pose) changed.posedBounds = boundPose(*shown, *changed.pose);
}

void SceneData::removeMaterial(uint material) {
  materialUsers_.remove(material);
  content_.materials.remove(material);
}

std::vector<uint> SceneData::subtree(uint root) const {
  std::vector<uint> found{root};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::vector<uint>& children = nodes_[found[i]].children;
    found.insert(found.end(), children.begin(), children.end());
  }
  return found;
}

}  // namespace kerare
