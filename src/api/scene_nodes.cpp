// The part of Scene that reads, moves and copies nodes, and says who sees them.

#include "api/nodes.hpp"
#include "core/convert.hpp"

namespace kerare {

void Scene::setName(NodeId node, const std::string& name) { data_->setName(indexOf(data_->nodes(), node), name); }

void Scene::setClass(NodeId node, const std::string& name) { data_->setClass(indexOf(data_->nodes(), node), name); }

void Scene::setPath(NodeId node, const NodePath& path) {
  checkPath(path);
  data_->setPath(indexOf(data_->nodes(), node), path);
}

NodePath Scene::path(NodeId node) const { return data_->pathOf(indexOf(data_->nodes(), node)); }

Transform Scene::transform(NodeId node) const {
  const SceneData::Node& row = data_->nodes()[indexOf(data_->nodes(), node)];
  return toMatrix(row.parts) == row.local ? row.parts : toTransform(row.local);
}

Transform Scene::worldTransform(NodeId node) const {
  const SceneData::Node& row = data_->nodes()[indexOf(data_->nodes(), node)];
  return row.parent == noIndex ? transform(node) : toTransform(row.world);
}

void Scene::setParent(NodeId node, NodeId parent, Keep keep) {
  const auto& nodes = data_->nodes();
  const uint child = indexOf(nodes, node);
  const uint above = parentIndex(*data_, parent);
  if (nodes[child].indexInModel != noIndex && nodes[child].parent != above)
    failUsage("the node '{}' is part of a model, and keeps its parent; `duplicate` makes one that is free",
              nodes[child].name);
  for (uint step = above; step != noIndex; step = nodes[step].parent) {
    if (step == child) failUsage("the node '{}' cannot hang from itself, nor from one below it", nodes[child].name);
  }
  if (keep == Keep::World && above != noIndex && !isFinite(glm::inverse(nodes[above].world)))
    failUsage("the node '{}' has a scale of 0, so nothing can keep its place under it", nodes[above].name);
  data_->setParent(child, above, keep == Keep::World);
}

NodeId Scene::duplicate(NodeId node) {
  SceneData grown = *data_;
  const uint copy = grown.duplicate(indexOf(data_->nodes(), node));
  *data_ = grown;
  return idOf<NodeId>(data_->nodes(), copy);
}

void Scene::setLayers(NodeId node, unsigned layers) {
  checkLayers(layers);
  data_->setLayers(indexOf(data_->nodes(), node), layers);
}

void Scene::setCastsShadows(NodeId node, bool casts) { data_->setCastsShadows(indexOf(data_->nodes(), node), casts); }

void Scene::assignMaterial(NodeId node, MaterialId material, MaterialId replaced) {
  const Table<Material>& all = data_->content().materials;
  data_->assignMaterial(indexOf(data_->nodes(), node), indexOf(all, material),
                        replaced == MaterialId::None ? noIndex : indexOf(all, replaced));
}

}  // namespace kerare
