#include "scene/scene_data.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"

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
  if (content_.lights.size() == limits::lights) {
    failInput("the scene would have more than {} lights, which is the limit", limits::lights);
  }
  owner.light = content_.lights.add({light, owner.world});
}

uint SceneData::addModel(const Model& model, const dmat4& local) {
  const uint root = addNode({.name = model.name, .local = local}, noIndex);
  std::vector<uint> materials;
  materials.reserve(model.materials.size());
  for (const Material& material : model.materials) {
    materials.push_back(addMaterial(material));
    ++materialUsers_.edit(materials.back());
  }
  std::vector<uint> placed;
  for (const Model::Node& source : model.nodes) {
    const uint node = placed.emplace_back(addNode(source, source.parent == noIndex ? root : placed[source.parent]));
    if (source.light) setLight(node, *source.light);
    if (source.mesh == noIndex) continue;
    std::vector<Primitive> primitives = model.meshes[source.mesh];
    for (Primitive& primitive : primitives) primitive.material = materials[primitive.material];
    addMesh(node, primitives);
  }
  nodes_.edit(root).ownedMaterials = std::move(materials);
  return root;
}

/// Works out where a node is from its parent, and moves what it carries there.
void SceneData::place(uint node) {
  Node& placed = nodes_.edit(node);
  placed.world = placed.parent == noIndex ? placed.local : nodes_[placed.parent].world * placed.local;
  if (placed.light != noIndex) content_.lights.edit(placed.light).worldFromLight = placed.world;
  for (std::size_t i = 0; i < placed.instances.size(); ++i) {
    content_.instances.edit(placed.instances[i]).worldFromObject =
        placed.copies ? placed.world * (*placed.copies)[i * placed.copies->size() / placed.instances.size()]
                      : placed.world;
  }
}

void SceneData::setLocal(uint node, const dmat4& local) {
  if (nodes_[node].local == local) return;
  nodes_.edit(node).local = local;
  for (const uint below : subtree(node)) place(below);
}

void SceneData::removeNode(uint node) {
  if (const uint parent = nodes_[node].parent; parent != noIndex) std::erase(nodes_.edit(parent).children, node);
  std::vector<uint> orphans;
  for (const uint below : subtree(node)) {
    const Node& removed = nodes_[below];
    for (const uint instance : removed.instances) {
      --materialUsers_.edit(content_.instances[instance].material);
      content_.instances.remove(instance);
    }
    if (removed.light != noIndex) content_.lights.remove(removed.light);
    orphans.insert(orphans.end(), removed.ownedMaterials.begin(), removed.ownedMaterials.end());
    nodes_.remove(below);
  }
  for (const uint material : orphans) {
    if (--materialUsers_.edit(material) == 0) removeMaterial(material);
  }
}

uint SceneData::addMaterial(const Material& material) {
  materialUsers_.add(0);
  return content_.materials.add(material);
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
