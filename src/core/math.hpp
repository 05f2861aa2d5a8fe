#pragma once

// GLSL's vector types under GLSL's names, so that one header can declare a struct for both languages.

#include <cstdint>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vector_relational.hpp>
#include <limits>
#include <numbers>

namespace kerare {

using uint = std::uint32_t;
using glm::dmat2, glm::dmat3, glm::dmat4, glm::dvec2, glm::dvec3, glm::dvec4;
using glm::ivec2, glm::ivec3, glm::ivec4, glm::uvec2, glm::uvec3, glm::uvec4;
using glm::mat3, glm::mat4, glm::vec2, glm::vec3, glm::vec4;

inline constexpr float pi = std::numbers::pi_v<float>;

template <typename T>
constexpr T divideUp(T value, T step) {
  return (value + step - T(1)) / step;
}

template <typename T>
constexpr T roundUp(T value, T step) {
  return divideUp(value, step) * step;
}

template <typename Vector>
auto maxComponent(const Vector& v) {
  return glm::max(v.x, glm::max(v.y, v.z));
}

template <typename Vector>
bool isFinite(const Vector& v) {
  return !glm::any(glm::isnan(v)) && !glm::any(glm::isinf(v));
}

template <typename Vector>
Vector normalizeOr(const Vector& v, const Vector& fallback) {
  const auto size = glm::length(v);
  return size > 0 && std::isfinite(size) ? v / size : fallback;
}

/// A unit vector at right angles to the unit vector `n`.
template <typename Vector>
Vector perpendicular(const Vector& n) {
  return glm::normalize(glm::cross(std::abs(n.y) < 0.9F ? Vector(0, 1, 0) : Vector(0, 0, 1), n));
}

/// A direction as a point of [-1, 1]² (Cigolle et al. 2014, "A Survey of Efficient Representations for Independent Unit
/// Vectors").
inline vec2 toOctahedron(vec3 v) {
  const vec2 p = vec2(v) / (std::abs(v.x) + std::abs(v.y) + std::abs(v.z));
  return v.z < 0 ? (1.0F - glm::abs(vec2(p.y, p.x))) * vec2(p.x < 0 ? -1 : 1, p.y < 0 ? -1 : 1) : p;
}

/// Rec. 709.
inline float luminance(vec3 color) { return glm::dot(color, vec3(0.2126F, 0.7152F, 0.0722F)); }

/// An axis-aligned box, empty at first.
struct Box {
  dvec3 low{std::numeric_limits<double>::infinity()};
  dvec3 high{-std::numeric_limits<double>::infinity()};

  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] dvec3 center() const { return empty() ? dvec3(0) : (low + high) * 0.5; }
  [[nodiscard]] dvec3 halfSize() const { return empty() ? dvec3(0) : (high - low) * 0.5; }
  [[nodiscard]] double radius() const { return glm::length(halfSize()); }
  [[nodiscard]] dvec3 corner(int index) const {
    return glm::mix(low, high, glm::bvec3((index & 1) != 0, (index & 2) != 0, (index & 4) != 0));
  }
  [[nodiscard]] double distanceTo(dvec3 point) const {
    return empty() ? 0 : glm::distance(point, glm::clamp(point, low, high));
  }

  void add(dvec3 point) { add(Box{point, point}); }
  void add(const Box& other) {
    low = glm::min(low, other.low);
    high = glm::max(high, other.high);
  }

  [[nodiscard]] Box transformed(const dmat4& matrix) const {
    if (empty()) return {};
    const dvec3 middle(matrix * dvec4(center(), 1));
    dvec3 half(0);
    for (int axis = 0; axis < 3; ++axis) half += glm::abs(dvec3(matrix[axis])) * halfSize()[axis];
    return {middle - half, middle + half};
  }

  bool operator==(const Box&) const = default;
};

/// The lengths of a transform's three axes.
inline dvec3 scalesOf(const dmat3& axes) { return {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])}; }
inline dvec3 scalesOf(const dmat4& transform) { return scalesOf(dmat3(transform)); }

inline dmat4 translation(dvec3 offset) {
  dmat4 matrix(1);
  matrix[3] = dvec4(offset, 1);
  return matrix;
}

/// The rotation whose -Z axis points along `forward`, with +Y as near to `up` as it can be.
inline dmat3 lookAlong(dvec3 forward, dvec3 up = {0, 1, 0}) {
  const dvec3 back = -normalizeOr(forward, dvec3(0, 0, -1));
  const dvec3 side = glm::cross(up, back);
  const dvec3 right = glm::length(side) > 1e-9 ? glm::normalize(side) : perpendicular(back);
  return {right, glm::cross(back, right), back};
}

/// `std::lround` has only 32 bits on Windows.
inline std::int64_t roundToInt64(double value) { return std::llround(value); }

}  // namespace kerare
