// The part of SceneData that moves nodes through their keyframes.

#include <glm/gtc/quaternion.hpp>

#include "core/convert.hpp"
#include "scene/key_curve.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

/// The angle that has been turned through follows the curve, as any other number does.
Quat rotationOnPath(const NodePath& path, const KeyCurve<NodePath::Key>& curve) {
  const auto turnAt = [&](std::size_t key) {
    const auto [x, y, z, w] = path.keys[key].transform.rotation;
    return glm::normalize(glm::dquat(w, x, y, z));
  };
  const auto stepAfter = [&](std::size_t key) {
    return std::acos(std::min(std::abs(glm::dot(turnAt(key), turnAt(key + 1))), 1.0));
  };
  const std::size_t from = curve.key();
  const double step = stepAfter(from);
  const double turned = curve.of([&](std::size_t key) {
    if (key < from) return -stepAfter(key);
    return (key > from ? step : 0) + (key > from + 1 ? stepAfter(from + 1) : 0);
  });
  const glm::dquat turn = glm::slerp(turnAt(from), turnAt(from + 1), step > 0 ? turned / step : 0);
  return {turn.x, turn.y, turn.z, turn.w};
}

Transform transformOnPath(const NodePath& path, double time) {
  const KeyCurve curve(path.keys, path.interpolation, time);
  Transform transform = path.keys[curve.key()].transform;
  if (curve.isOnKey()) return transform;
  for (Vec3 Transform::* const part : {&Transform::translation, &Transform::scale}) {
    for (double Vec3::* const axis : {&Vec3::x, &Vec3::y, &Vec3::z})
      transform.*part.*axis = curve.of([&](std::size_t key) { return path.keys[key].transform.*part.*axis; });
  }
  transform.rotation = rotationOnPath(path, curve);
  return transform;
}

}  // namespace

void SceneData::setPath(uint node, const NodePath& path) {
  if (nodes_[node].byHand().path != noIndex) paths_.remove(std::exchange(editHandiwork(node).path, noIndex));
  if (path.keys.empty()) return;
  editHandiwork(node).path = paths_.add({node, path});
  setMoving(node, true);
  setTransform(node, transformOnPath(path, time()));
}

NodePath SceneData::pathOf(uint node) const {
  const FollowedPath* followed = paths_.find(nodes_[node].byHand().path);
  return followed != nullptr ? followed->path : NodePath();
}

void SceneData::followPaths() {
  paths_.forEach(
      [&](uint, const FollowedPath& followed) { setTransform(followed.node, transformOnPath(followed.path, time())); });
}

}  // namespace kerare
