// The part of SceneData that holds hair, cloth, colliders and rooms.

#include "core/convert.hpp"
#include "core/error.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/scalp.hpp"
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
  const bool regrown = hair.strands != placed.hair.strands || hair.guides != placed.hair.guides ||
                       hair.followsSkin != placed.hair.followsSkin;
  placed.hair = hair;
  place(node);
  if (!regrown) return;
  placed.groom = std::make_shared<const Groom>(makeGroom(*hair.strands, hair.guides));
  placed.bounds = placed.groom->bounds;
  placed.scalp = nullptr;
  placed.scalpRows.clear();
  if (hair.followsSkin) bindToScalp(placed);
}

/// In a model, the hair may be on the node of the mesh itself.
void SceneData::bindToScalp(PlacedHair& placed) const {
  const Node& owner = nodes_[placed.node];
  const dmat4 groomFromWorld = glm::inverse(owner.world);
  if (!isFinite(groomFromWorld)) failUsage("hair cannot be bound to a skin while its node is scaled to nothing");
  std::vector<uint> rows;
  std::vector<PosedMesh> meshes;
  for (const uint below : subtree(owner.instances.empty() && owner.parent != noIndex ? owner.parent : placed.node)) {
    for (const uint row : nodes_[below].instances) {
      const Instance& instance = content_.instances[row];
      const Geometry& geometry = *instance.geometry;
      if (geometry.topology != Topology::Triangles || geometry.simulated || geometry.indices.empty() ||
          !isFinite(instance.worldFromObject))
        continue;
      rows.push_back(row);
      meshes.push_back({inFullDetail(instance.geometry), instance.pose, groomFromWorld * instance.worldFromObject});
    }
  }
  if (meshes.empty())
    failUsage("hair that follows a skin needs a mesh that is not cloth, on its node's parent or below that");
  placed.scalp = std::make_shared<const ScalpBinding>(bindRoots(*placed.groom, meshes));
  for (const ScalpBinding::Part& part : placed.scalp->parts)
    placed.scalpRows.push_back({rows[part.source], content_.instances.identity(rows[part.source])});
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
