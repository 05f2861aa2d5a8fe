// Questions about a scene that a file was loaded into.
#pragma once

#include <gmock/gmock.h>

#include "core/convert.hpp"
#include "kerare/scene.hpp"
#include "scene/geometry.hpp"

namespace kerare::test {

inline Scene loaded(const std::filesystem::path& path, double time = 0) {
  Scene scene;
  scene.load(path);
  scene.setTime(time);
  return scene;
}

inline Bounds boundsNamed(const Scene& scene, const std::string& node) {
  return scene.bounds(scene.findNode(node).value());
}

inline Material materialNamed(const Scene& scene, const std::string& name) {
  return scene.material(scene.findMaterial(name).value());
}

/// Readers put a light in a node within the named one.
inline Light lightNamed(const Scene& scene, const std::string& node) {
  return scene.light(scene.describe(scene.findNode(node).value()).children.at(0));
}

inline Camera cameraNamed(const Scene& scene, const std::string& name) {
  const std::vector<Camera> cameras = scene.cameras();
  return cameras.at(std::ranges::find(cameras, name, &Camera::name) - cameras.begin());
}

inline Vec3 directionOf(const Camera& camera) {
  return toVec3(glm::normalize(toGlm(camera.target) - toGlm(camera.eye)));
}

/// Where a texture is read for a point of the surface, both with v up.
inline Vec3 lookUp(const Texture& texture, float u, float v) {
  const vec2 at = uvMatrix(texture) * vec3(u, 1 - v, 1);
  return {at.x, 1 - at.y, 0};
}

MATCHER_P3(isAt, x, y, z, "") {
  *result_listener << "it is at " << arg.x << ", " << arg.y << ", " << arg.z;
  return glm::distance(toGlm(arg), dvec3(x, y, z)) < 2e-3;
}

}  // namespace kerare::test
