// The part of Scene that changes the shape of an object: its mesh, vertices, skin, morphs and joints.

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "api/internals.hpp"
#include "api/nodes.hpp"
#include "core/convert.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

/// The greatest that any of a node's meshes has.
template <typename Member>
std::size_t mostOf(const SceneData& data, uint node, Member Geometry::* member) {
  std::size_t most = 0;
  for (const uint instance : data.nodes()[node].instances)
    most = std::max(most, (data.content().instances[instance].geometry.get()->*member).size());
  return most;
}

void checkEnoughJoints(std::size_t used, std::size_t joints) {
  if (used > joints) failUsage("the mesh uses joint {}, and the skin has only {}", used - 1, joints);
}

bool isModest(float value) { return std::abs(value) <= largestCoordinate; }

/// One attribute that is to overwrite some of `own`.
template <typename Vector>
void checkEdit(const char* name, const std::vector<float>& given, std::size_t first, const std::vector<Vector>& own) {
  constexpr auto width = static_cast<std::size_t>(Vector::length());
  if (given.empty()) return;
  if (own.empty()) failUsage("the mesh has no {} to overwrite", name);
  if (given.size() % width != 0) failUsage("{} holds {} numbers, which is not {} a vertex", name, given.size(), width);
  if (first > own.size() || given.size() / width > own.size() - first)
    failUsage("{} holds {} vertices from number {} on, and the mesh has {}", name, given.size() / width, first,
              own.size());
  if (const auto odd = std::ranges::find_if_not(given, isModest); odd != given.end())
    failUsage("{} holds {} for vertex {}", name, *odd, first + static_cast<std::size_t>(odd - given.begin()) / width);
}

}  // namespace

void Scene::setMesh(NodeId object, const Mesh& mesh) {
  const uint node = objectIndex(*data_, object);
  const GeometryRef& geometry = Internals::of(mesh);
  if (const std::size_t joints = data_->jointCount(node); joints > 0)
    checkEnoughJoints(geometry->jointBounds.size(), joints);
  data_->replaceMesh(node, {geometry, data_->content().instances[data_->nodes()[node].instances[0]].material});
}

void Scene::setVertices(NodeId object, std::size_t first, const MeshData& vertices) {
  const uint node = objectIndex(*data_, object);
  const Geometry& mesh = *data_->content().instances[data_->nodes()[node].instances[0]].geometry;
  if (!mesh.editable) failUsage("the object's mesh was not made with `editable` set");
  if (mesh.simulated) failUsage("the object is cloth, whose vertices the simulation sets");
  if (!vertices.uv1.empty() || !vertices.indices.empty() || !vertices.joints.empty() || !vertices.weights.empty() ||
      !vertices.targets.empty())
    failUsage("only positions, normals, tangents, uv0 and colors can be overwritten; `setMesh` changes the rest");
  checkEdit("positions", vertices.positions, first, mesh.positions);
  checkEdit("normals", vertices.normals, first, mesh.normals);
  checkEdit("tangents", vertices.tangents, first, mesh.tangents);
  checkEdit("uv0", vertices.uv0, first, mesh.uv0);
  checkEdit("colors", vertices.colors, first, mesh.colors);
  if (first < mesh.positions.size()) data_->setVertices(node, first, vertices);
}

void Scene::setSkin(NodeId object, const Skin& skin) {
  const uint node = objectIndex(*data_, object);
  const std::size_t used = mostOf(*data_, node, &Geometry::jointBounds);
  if (used == 0) failUsage("the object's mesh has no joints and weights");
  checkEnoughJoints(used, skin.joints.size());
  if (skin.joints.size() > limits::joints) failUsage("a skin may have at most {} joints", limits::joints);
  if (!skin.inverseBindMatrices.empty() && skin.inverseBindMatrices.size() != skin.joints.size())
    failUsage("the skin has {} joints, and {} inverse bind matrices", skin.joints.size(),
              skin.inverseBindMatrices.size());
  std::vector<uint> joints;
  std::vector<dmat4> jointFromMesh;
  for (std::size_t i = 0; i < skin.joints.size(); ++i) {
    joints.push_back(indexOf(data_->nodes(), skin.joints[i]));
    if (!skin.inverseBindMatrices.empty()) {
      if (!isFinite(jointFromMesh.emplace_back(glm::make_mat4(skin.inverseBindMatrices[i].data()))))
        failUsage("the inverse bind matrix of joint {} must be finite", i);
    } else if (!isFinite(glm::inverse(data_->nodes()[joints[i]].world) * glm::inverse(data_->nodes()[node].world))) {
      failUsage("joint {} or the object has a scale of 0, at which no mesh can be bound", i);
    }
  }
  data_->setSkin(node, joints, jointFromMesh);
}

std::vector<float> Scene::morphWeights(NodeId object) const {
  const uint node = objectIndex(*data_, object);
  std::vector<float> weights = data_->nodes()[node].shownWeights();
  weights.resize(mostOf(*data_, node, &Geometry::targets));
  return weights;
}

void Scene::setMorphWeights(NodeId object, const std::vector<float>& weights) {
  const uint node = objectIndex(*data_, object);
  if (const std::size_t targets = mostOf(*data_, node, &Geometry::targets); weights.size() != targets)
    failUsage("the mesh has {} morph targets, and {} weights were given", targets, weights.size());
  if (!std::ranges::all_of(weights, isModest)) failUsage("a morph's weight must be finite, and under 1e15");
  data_->setWeights(node, weights);
}

void Scene::setPoseOverride(NodeId node, const PoseOverride& pose) {
  const uint index = indexOf(data_->nodes(), node);
  checkedMatrix({pose.translation.value_or(Vec3()), pose.rotation.value_or(Quat()), pose.scale.value_or(Vec3())});
  if (!(pose.weight >= 0 && pose.weight <= 1)) failUsage("an override's weight of {} is not from 0 to 1", pose.weight);
  if (const std::size_t targets = mostOf(*data_, index, &Geometry::targets); pose.morphWeights.size() > targets)
    failUsage("the mesh has {} morph targets, and {} weights were given", targets, pose.morphWeights.size());
  if (!std::ranges::all_of(pose.morphWeights, [](std::optional<float> weight) { return isModest(weight.value_or(0)); }))
    failUsage("a morph's weight must be finite, and under 1e15");
  const bool any = pose.translation || pose.rotation || pose.scale || !pose.morphWeights.empty();
  data_->setPoseOverride(index, any ? std::optional(pose) : std::nullopt);
}

}  // namespace kerare
