#pragma once

// Between the public API's plain structs and GLM.

#include "core/math.hpp"
#include "kerare/math.hpp"

namespace kerare {

inline dvec3 toGlm(const Vec3& v) { return {v.x, v.y, v.z}; }
inline vec3 toGlm(const Color& c) { return {c.r, c.g, c.b}; }
inline Vec3 toVec3(dvec3 v) { return {v.x, v.y, v.z}; }
inline Color toColor(vec3 v) { return {v.x, v.y, v.z}; }

Matrix rowsOf(const dmat4& matrix);
dmat4 fromRows(const Matrix& rows);

dmat4 toMatrix(const Transform& transform);
Quat toQuat(const dmat3& rotation);
/// Without any shear. A mirror becomes a negative scale along X.
Transform toTransform(const dmat4& matrix);

/// The rotation that has the matrix's -Z direction and, as nearly as it can, its +Y.
inline dmat3 rotationOf(const dmat4& matrix) {
  return lookAlong(-dvec3(matrix[2]), normalizeOr(dvec3(matrix[1]), dvec3(0, 1, 0)));
}

inline bool isFinite(const dmat4& matrix) {
  return isFinite(matrix[0]) && isFinite(matrix[1]) && isFinite(matrix[2]) && isFinite(matrix[3]);
}

inline float srgbToLinear(float value) {
  return value <= 0.04045F ? value / 12.92F : std::pow((value + 0.055F) / 1.055F, 2.4F);
}

inline float linearToSrgb(float value) {
  return value <= 0.0031308F ? value * 12.92F : 1.055F * std::pow(value, 1 / 2.4F) - 0.055F;
}

}  // namespace kerare
