// The part of SceneData that duplicates a node with all below it.

#include "scene/scene_data.hpp"

namespace kerare {

struct SceneData::Copying {
  const SceneData before;
  std::map<uint, uint> nodes{}, models{}, materials{};  // from each that is copied to its copy

  static uint copyOr(const std::map<uint, uint>& copies, uint own) {
    const auto found = copies.find(own);
    return found != copies.end() ? found->second : own;
  }
};

uint SceneData::duplicate(uint root) {
  Copying copying{*this};
  const std::vector<uint> sources = subtree(root);
  for (const uint source : sources)
    copyNode(copying, source, Copying::copyOr(copying.nodes, copying.before.nodes_[source].parent));
  for (const uint source : sources) copyParts(copying, source);
  for (const uint source : sources) copyHair(copying, source);
  placeSubtree(copying.nodes[root]);
  for (const uint source : sources) copySkin(copying, source);
  for (const auto& [source, model] : copying.models) deform(models_[model]);
  for (const auto& [source, node] : copying.nodes) {
    if (copying.before.nodes_[source].pose && !nodes_[node].pose) repose(node);
  }
  return copying.nodes[root];
}

void SceneData::copyNode(Copying& copying, uint source, uint parent) {
  const Node& old = copying.before.nodes_[source];
  if (old.effect) checkRoomFor(old.effect->effect);
  const uint node = copying.nodes[source] = addNode(old, parent);
  if (old.model != noIndex && old.indexInModel == noIndex) {
    PlacedModel model = copying.before.models_[old.model];
    model.root = node;
    for (uint& material : model.materials) {
      const uint copy = addMaterial(copying.before.content_.materials[material]);
      ++materialUsers_.edit(copy);
      copying.materials[std::exchange(material, copy)] = copy;
    }
    copying.models[old.model] = models_.add(std::move(model));
  }
  Node& copy = nodes_.edit(node);
  copy.markedMoving = old.markedMoving;
  copy.ownDecalLayers = old.ownDecalLayers;
  copy.ownLayers = old.ownLayers;
  copy.ownCastsShadows = old.ownCastsShadows;
  if (const auto model = copying.models.find(old.model); model != copying.models.end()) {
    copy.model = model->second;
    copy.indexInModel = old.indexInModel;
    copy.animated = old.animated;
    if (old.indexInModel != noIndex) models_.edit(copy.model).nodes[old.indexInModel] = node;
  }
  if (const Handiwork* own = old.handiwork.get()) {
    editHandiwork(node) = {.override = own->override,
                           .edits = own->edits,
                           .recomputeNormals = own->recomputeNormals,
                           .glass = own->glass,
                           .className = own->className};
    if (own->path != noIndex) editHandiwork(node).path = paths_.add({node, copying.before.pathOf(source)});
    if (own->glass != noIndex) ++materialUsers_.edit(own->glass);
  }
}

void SceneData::copyParts(const Copying& copying, uint source) {
  const Node& old = copying.before.nodes_[source];
  const Content& content = copying.before.content_;
  const uint node = copying.nodes.at(source);
  std::vector<Primitive> primitives(old.instances.size() /
                                    (old.copies ? std::max<std::size_t>(old.copies->size(), 1) : 1));
  for (std::size_t i = 0; i < primitives.size(); ++i) {
    const Instance& instance = content.instances[old.instances[i]];
    primitives[i] = {instance.geometry, Copying::copyOr(copying.materials, instance.material)};
  }
  addMesh(node, primitives);
  if (const Light* light = copying.before.lightOf(source)) setLight(node, *light);
  if (!old.cloths.empty()) setCloth(node, content.cloths[old.cloths[0]].model->cloth);
  if (old.collider != noIndex) setCollider(node, content.colliders[old.collider].collider);
  if (old.space != noIndex) setSpace(node, content.spaces[old.space]);
  if (const uint row = old.byHand().mirror; row != noIndex)
    editHandiwork(node).mirror = content_.mirrors.add(content.mirrors[row]);
  if (const uint row = old.byHand().textureCamera; row != noIndex) {
    CheckedTextureCamera camera = *content.textureCameras[row].source;
    camera.texture = makeTextureFor(camera.camera);
    setTextureCamera(node, std::make_shared<const CheckedTextureCamera>(std::move(camera)));
  }
}

/// It grows from the copies of its scalp's meshes, or where those were not copied from the same ones.
void SceneData::copyHair(const Copying& copying, uint source) {
  const SceneData& before = copying.before;
  if (before.nodes_[source].hair == noIndex) return;
  PlacedHair hair = before.content_.hairs[before.nodes_[source].hair];
  hair.node = copying.nodes.at(source);
  for (auto& [row, identity] : hair.scalpRows) {
    if (before.content_.instances.identity(row) != identity) continue;
    const uint owner = before.content_.instances[row].node;
    const std::vector<uint>& rows = before.nodes_[owner].instances;
    const auto place = static_cast<std::size_t>(std::ranges::find(rows, row) - rows.begin());
    row = nodes_[Copying::copyOr(copying.nodes, owner)].instances[place];
    identity = content_.instances.identity(row);
  }
  nodes_.edit(hair.node).hair = content_.hairs.add(hair);
}

/// Joints that were copied too bend the copy, and the others both. A part that leaves its model takes its skin along.
void SceneData::copySkin(const Copying& copying, uint source) {
  const SceneData& before = copying.before;
  const Node& old = before.nodes_[source];
  std::vector<uint> joints;
  std::vector<dmat4> jointFromMesh;
  const auto add = [&](uint joint, const dmat4& matrix) {
    // The mesh itself stands in for a joint that is gone.
    joints.push_back(Copying::copyOr(copying.nodes, joint != noIndex ? joint : source));
    jointFromMesh.push_back(joint != noIndex ? matrix : dmat4(1));
  };
  if (const std::optional<OwnSkin>& own = old.byHand().skin) {
    for (const auto& [joint, identity, matrix] : own->joints)
      add(before.nodes_.identity(joint) == identity ? joint : noIndex, matrix);
  } else if (before.jointCount(source) > 0 && !copying.models.contains(old.model)) {
    const PlacedModel& model = before.models_[old.model];
    const Model::Skin& skin = model.source->skins[model.source->nodes[old.indexInModel].skin];
    for (std::size_t i = 0; i < skin.joints.size(); ++i) add(model.nodes[skin.joints[i]], skin.jointFromMesh[i]);
  }
  if (!joints.empty()) setSkin(copying.nodes.at(source), joints, jointFromMesh);
}

}  // namespace kerare
