#include "core/convert.hpp"

#include <glm/gtc/quaternion.hpp>

namespace kerare {

Matrix rowsOf(const dmat4& matrix) {
  Matrix rows{};
  for (int i = 0; i < 16; ++i) rows[static_cast<std::size_t>(i)] = matrix[i % 4][i / 4] + 0.0;  // no negative zeros
  return rows;
}

dmat4 fromRows(const Matrix& rows) {
  dmat4 matrix;
  for (int i = 0; i < 16; ++i) matrix[i % 4][i / 4] = rows[static_cast<std::size_t>(i)];
  return matrix;
}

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

Transform toTransform(const dmat4& matrix) {
  dmat3 axes(matrix);
  dvec3 scale = scalesOf(axes);
  if (glm::determinant(axes) < 0) scale.x = -scale.x;
  // An axis that is squashed flat follows from the other two.
  for (int i = 0; i < 3; ++i) {
    if (scale[i] == 0) axes[i] = glm::cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);
  }
  return {toVec3(matrix[3]), toQuat(rotationOf(dmat4(axes))), toVec3(scale)};
}

}  // namespace kerare
