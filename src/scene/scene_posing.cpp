// The part of SceneData that poses nodes as the application says: its own skins, weights, vertices and overrides.

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "core/convert.hpp"
#include "scene/scene_data.hpp"
#include "scene/vertex_edits.hpp"

namespace kerare {
namespace {

glm::dquat unitQuat(const Quat& q) { return glm::normalize(glm::dquat(q.w, q.x, q.y, q.z)); }

Transform overridden(Transform own, const PoseOverride& pose) {
  if (pose.translation) {
    const dvec3 from = toGlm(own.translation);
    own.translation = toVec3(glm::mix(from, toGlm(*pose.translation) + (pose.additive ? from : dvec3(0)), pose.weight));
  }
  if (pose.rotation) {
    const glm::dquat from = unitQuat(own.rotation);
    const glm::dquat to = pose.additive ? from * unitQuat(*pose.rotation) : unitQuat(*pose.rotation);
    const glm::dquat q = glm::slerp(from, to, pose.weight);
    own.rotation = {q.x, q.y, q.z, q.w};
  }
  if (pose.scale) {
    const dvec3 from = toGlm(own.scale);
    own.scale = toVec3(glm::mix(from, toGlm(*pose.scale) * (pose.additive ? from : dvec3(1)), pose.weight));
  }
  return own;
}

}  // namespace

const SceneData::Handiwork& SceneData::Node::byHand() const {
  static const Handiwork none;
  return handiwork ? *handiwork : none;
}

std::vector<float> SceneData::Node::shownWeights() const {
  std::vector<float> result = weights;
  const std::optional<PoseOverride>& held = byHand().override;
  for (std::size_t i = 0; held && i < std::min(result.size(), held->morphWeights.size()); ++i) {
    if (const std::optional<float> given = held->morphWeights[i])
      result[i] = glm::mix(result[i], *given + (held->additive ? result[i] : 0), static_cast<float>(held->weight));
  }
  return result;
}

void SceneData::Node::compose() {
  local = toMatrix(handiwork && handiwork->override ? overridden(parts, *handiwork->override) : parts);
}

/// Snapshots may hold the old one.
SceneData::Handiwork& SceneData::editHandiwork(uint node) {
  const auto copy = std::make_shared<Handiwork>(nodes_[node].byHand());
  nodes_.edit(node).handiwork = copy;
  return *copy;
}

void SceneData::setPoseOverride(uint node, std::optional<PoseOverride> pose) {
  Node& posed = nodes_.edit(node);
  if (!posed.byHand().override && !pose) return;
  // A node that came as a matrix has no parts yet.
  if (!posed.byHand().override && toMatrix(posed.parts) != posed.local) posed.parts = toTransform(posed.local);
  editHandiwork(node).override = std::move(pose);
  posed.compose();
  placeSubtree(node);
  if (posed.indexInModel != noIndex) deform(models_[posed.model]);
  if (!posed.weights.empty()) repose(node);
}

/// By way of the nearest node above both, so that moving them together changes no bit of it.
dmat4 SceneData::relative(uint node, uint joint) const {
  std::vector<uint> above;
  for (uint step = node; step != noIndex; step = nodes_[step].parent) above.push_back(step);
  dmat4 commonFromJoint(1);
  for (; joint != noIndex && std::ranges::count(above, joint) == 0; joint = nodes_[joint].parent)
    commonFromJoint = nodes_[joint].local * commonFromJoint;
  dmat4 commonFromNode(1);
  for (; node != joint; node = nodes_[node].parent) commonFromNode = nodes_[node].local * commonFromNode;
  return glm::inverse(commonFromNode) * commonFromJoint;
}

void SceneData::setSkin(uint node, std::span<const uint> joints, std::span<const dmat4> jointFromMesh) {
  const auto watch = [&](uint mover) {
    if (mover != noIndex && std::ranges::count(nodes_[mover].byHand().skinned, node) == 0)
      editHandiwork(mover).skinned.push_back(node);
  };
  OwnSkin skin;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    skin.joints.push_back({joints[i], nodes_.identity(joints[i]),
                           jointFromMesh.empty() ? glm::inverse(relative(node, joints[i])) : jointFromMesh[i]});
    watch(joints[i]);
  }
  watch(node);
  editHandiwork(node).skin = std::move(skin);
  setMoving(node, true);
}

std::size_t SceneData::jointCount(uint node) const {
  const Node& owner = nodes_[node];
  if (const std::optional<OwnSkin>& skin = owner.byHand().skin) return skin->joints.size();
  if (owner.indexInModel == noIndex) return 0;
  const Model& source = *models_[owner.model].source;
  const uint skin = source.nodes[owner.indexInModel].skin;
  return skin != noIndex ? source.skins[skin].joints.size() : 0;
}

void SceneData::setWeights(uint node, std::span<const float> weights) {
  std::ranges::copy(weights, nodes_.edit(node).weights.begin());
  repose(node);
}

void SceneData::setVertices(uint node, std::size_t first, const MeshData& vertices) {
  const Geometry& mesh = *content_.instances[nodes_[node].instances[0]].geometry;
  auto edits = editVertices(mesh, nodes_[node].byHand().edits.get(), first, vertices);
  editHandiwork(node).edits = std::move(edits);
  if (!nodes_[node].markedMoving) setMoving(node, true);
  repose(node);
}

void SceneData::setOwnRecomputeNormals(uint node, bool recompute) {
  editHandiwork(node).recomputeNormals = recompute;
  repose(node);
}

void SceneData::repose(uint node) {
  const Node& owner = nodes_[node];
  const Handiwork& own = owner.byHand();
  if (!own.skin && owner.indexInModel != noIndex && models_[owner.model].source->nodes[owner.indexInModel].deforms())
    return deform(models_[owner.model]);
  Pose pose{.weights = owner.shownWeights(), .recomputeNormals = own.recomputeNormals, .edits = own.edits};
  for (std::size_t i = 0; own.skin && i < own.skin->joints.size(); ++i) {
    const auto& [joint, identity, jointFromMesh] = own.skin->joints[i];
    const bool exists = joint != noIndex && nodes_.identity(joint) == identity;
    pose.joints.emplace_back(glm::dmat4x3(exists ? relative(node, joint) * jointFromMesh : dmat4(1)));
  }
  setPose(node, std::move(pose));
}

void SceneData::reposeStaleSkins() {
  std::vector<uint> stale = std::exchange(staleSkins_, {});
  std::ranges::sort(stale);
  stale.erase(std::ranges::unique(stale).begin(), stale.end());
  for (const uint node : stale) {
    if (nodes_.find(node) != nullptr && nodes_[node].byHand().skin) repose(node);
  }
  // Posing places a node again, but does not move it.
  staleSkins_.clear();
}

}  // namespace kerare
