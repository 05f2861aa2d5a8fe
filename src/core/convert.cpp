#include "core/convert.hpp"

#include <glm/gtc/quaternion.hpp>

namespace kerare {

dmat4 toMatrix(const Transform& transform) {
  const Quat& q = transform.rotation;
  dmat4 matrix = glm::mat4_cast(glm::normalize(glm::dquat(q.w, q.x, q.y, q.z)));
  for (int axis = 0; axis < 3; ++axis) matrix[axis] *= toGlm(transform.scale)[axis];
  matrix[3] = dvec4(toGlm(transform.translation), 1);
  return matrix;
}

Quat toQuat(const dmat3& rotation) {
  const glm::dquat q = glm::quat_cast(rotation);
  return {q.x, q.y, q.z, q.w};
}

}  // namespace kerare
