#pragma once

// What the tests of hair and cloth on skinned meshes share.

#include "api/staging.hpp"
#include "support/rendering.hpp"

namespace kerare::test {

inline Content stagedAt(Scene& scene, double time, bool follows = false) {
  scene.setTime(time);
  return Staged(Internals::of(renderer()), scene, {}, follows).content;
}

struct Skinned {
  NodeId object, joint;
};

/// A mesh, scaled by `size`, that one joint at the origin carries. Its own node stays there.
inline Skinned addSkinned(Scene& scene, MeshData mesh, float size, const Material& material = {}) {
  for (float& value : mesh.positions) value *= size;
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    mesh.joints.insert(mesh.joints.end(), {0, 0, 0, 0});
    mesh.weights.insert(mesh.weights.end(), {1, 0, 0, 0});
  }
  const Skinned skinned{add(scene, mesh, material), scene.addGroup()};
  scene.setSkin(skinned.object, {.joints = {skinned.joint}});
  return skinned;
}

/// At an even speed, from time 0 to `seconds`.
inline void moveOver(Scene& scene, NodeId node, double seconds, const Transform& from, const Transform& to) {
  scene.setPath(node, {{{0, from}, {seconds, to}}, CameraPath::Interpolation::Linear});
}

/// Black, and straight.
inline Hair strandBetween(vec3 root, vec3 tip, unsigned points, float width) {
  Strands strands{.counts = {points}};
  for (unsigned i = 0; i < points; ++i) {
    const vec3 at = glm::mix(root, tip, static_cast<float>(i) / static_cast<float>(points - 1));
    strands.points.insert(strands.points.end(), {at.x, at.y, at.z});
  }
  return {.strands = std::make_shared<const Strands>(strands), .width = width, .tipWidth = 1, .melanin = 1};
}

}  // namespace kerare::test
