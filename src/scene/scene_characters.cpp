// The part of SceneData that holds hair, cloth, colliders and rooms.

#include "core/convert.hpp"
#include "core/error.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

bool PlacedHair::isDrawable() const {
  const Box box = bounds.transformed(worldFromGroom);
  return visible && isFinite(worldFromGroom) && std::abs(glm::determinant(dmat3(worldFromGroom))) > 1e-36 &&
         glm::length(box.center()) + box.radius() < 1e15;
}

void SceneData::setHair(uint node, const Hair& hair) {
  Node& owner = nodes_.edit(node);
  if (owner.hair == noIndex) owner.hair = content_.hairs.add({.node = node});
  PlacedHair& placed = content_.hairs.edit(owner.hair);
  if (hair.strands != placed.hair.strands || hair.guides != placed.hair.guides)
    placed.groom = std::make_shared<const Groom>(makeGroom(*hair.strands, hair.guides));
  placed.hair = hair;
  placed.bounds = placed.groom->bounds;
  place(node);
}

void SceneData::setCollider(uint node, const Collider& collider) {
  nodes_.edit(node).collider = content_.colliders.add({collider});
  place(node);
}

void SceneData::setSpace(uint node, const PlacedSpace& space) {
  nodes_.edit(node).space = content_.spaces.add(space);
  place(node);
}

void SceneData::setCloth(uint node, const Cloth& cloth) {
  std::vector<PlacedCloth> made;
  std::vector<GeometryRef> meshes;
  for (const uint index : nodes_[node].instances) {
    Geometry geometry = *inFullDetail(content_.instances[index].geometry);
    if (geometry.topology != Topology::Triangles || geometry.indices.empty()) continue;
    made.push_back({std::make_shared<const ClothModel>(makeClothModel(geometry, cloth)), index});
    geometry.simulated = true;
    meshes.push_back(std::make_shared<const Geometry>(std::move(geometry)));
  }
  removeCloths(nodes_[node]);
  Node& owner = nodes_.edit(node);
  owner.cloths.clear();
  for (std::size_t i = 0; i < made.size(); ++i) {
    content_.instances.edit(made[i].instance).geometry = meshes[i];
    owner.cloths.push_back(content_.cloths.add(made[i]));
  }
  owner.markedMoving = owner.markedMoving || !made.empty();
  placeSubtree(node);
}

void SceneData::addParts(uint node, const CharacterParts& parts) {
  if (parts.hair) setHair(node, *parts.hair);
  if (parts.cloth) setCloth(node, *parts.cloth);
  if (parts.collider) setCollider(node, *parts.collider);
}

void SceneData::placeParts(const Node& node) {
  if (node.hair != noIndex) {
    PlacedHair& placed = content_.hairs.edit(node.hair);
    placed.worldFromGroom = node.world;
    placed.layers = node.layers;
    placed.visible = node.shown;
  }
  if (node.space != noIndex) {
    PlacedSpace& placed = content_.spaces.edit(node.space);
    placed.worldFromOwn = node.world;
    placed.visible = node.shown;
  }
  if (node.collider != noIndex) {
    PlacedCollider& placed = content_.colliders.edit(node.collider);
    placed.worldFromCollider = node.world;
    placed.visible = node.shown;
  }
}

void SceneData::removeCloths(const Node& node) {
  for (const uint cloth : node.cloths) content_.cloths.remove(cloth);
}

void SceneData::removeParts(const Node& node) {
  if (node.hair != noIndex) content_.hairs.remove(node.hair);
  if (node.collider != noIndex) content_.colliders.remove(node.collider);
  if (node.space != noIndex) content_.spaces.remove(node.space);
}

}  // namespace kerare
