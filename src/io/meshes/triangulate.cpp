#include "io/meshes/triangulate.hpp"

#include <algorithm>
#include <numeric>

#include "core/error.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

/// Above 0 if the way from `a` over `b` to `c` bends left.
double bendOf(dvec2 a, dvec2 b, dvec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

/// The corners that are left of a polygon, anticlockwise in its plane.
class Outline {
 public:
  explicit Outline(std::span<const dvec3> polygon) : corners_(polygon.size()) {
    const dvec3 normal = normalizeOr(areaVector(polygon), dvec3(0, 0, 1));
    const dvec3 right = perpendicular(normal);
    const dvec3 up = glm::cross(normal, right);
    const auto count = static_cast<uint>(polygon.size());
    for (uint i = 0; i < count; ++i) {
      const dvec3 offset = polygon[i] - polygon[0];
      corners_[i] = {{glm::dot(offset, right), glm::dot(offset, up)}, (i + count - 1) % count, (i + 1) % count};
    }
    for (uint i = 0; i < count; ++i) {
      if (bendAt(i) <= 0) reflex_.push_back(i);
    }
  }

  [[nodiscard]] bool isConvex() const {
    return std::ranges::all_of(reflex_, [this](uint corner) { return bendAt(corner) == 0; });
  }
  [[nodiscard]] uint after(uint corner) const { return corners_[corner].next; }

  [[nodiscard]] bool isEar(uint tip) const {
    const dvec2 a = corners_[corners_[tip].previous].at;
    const dvec2 b = corners_[tip].at;
    const dvec2 c = corners_[after(tip)].at;
    return bendOf(a, b, c) > 0 && std::ranges::none_of(reflex_, [&](uint other) {
             const dvec2 p = corners_[other].at;
             return p != a && p != b && p != c && bendOf(a, b, p) >= 0 && bendOf(b, c, p) >= 0 && bendOf(c, a, p) >= 0;
           });
  }

  void clip(uint tip, std::vector<uint>& triangles) {
    const auto [at, previous, next] = corners_[tip];
    triangles.insert(triangles.end(), {previous, tip, next});
    corners_[previous].next = next;
    corners_[next].previous = previous;
    std::erase_if(reflex_, [&](uint corner) { return corner == tip || bendAt(corner) > 0; });
  }

 private:
  struct Link {
    dvec2 at;
    uint previous, next;
  };

  [[nodiscard]] double bendAt(uint corner) const {
    return bendOf(corners_[corners_[corner].previous].at, corners_[corner].at, corners_[after(corner)].at);
  }

  std::vector<Link> corners_;
  std::vector<uint> reflex_;  // only these can lie in an ear
};

bool isConvexQuad(std::span<const dvec3> p) {
  return p.size() == 4 && glm::dot(glm::cross(p[1] - p[0], p[2] - p[0]), glm::cross(p[2] - p[0], p[3] - p[0])) > 0;
}

}  // namespace

dvec3 areaVector(std::span<const dvec3> polygon) {
  dvec3 sum(0);
  for (std::size_t i = 2; i < polygon.size(); ++i)
    sum += glm::cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return sum;
}

void triangulate(std::span<const dvec3> polygon, std::vector<uint>& triangles) {
  const auto count = static_cast<uint>(polygon.size());
  const auto addFan = [&] {
    for (uint i = 2; i < count; ++i) triangles.insert(triangles.end(), {0, i - 1, i});
  };
  if (count <= 3 || isConvexQuad(polygon)) return addFan();
  Outline outline(polygon);
  if (outline.isConvex()) return addFan();
  if (count > limits::concaveCorners)
    failInput("a concave face has {} corners, over the limit of {}", count, limits::concaveCorners);

  uint tip = 1;
  bool hasEars = true;
  for (uint left = count; left >= 3; --left) {
    // One that crosses itself may run out of ears, and is then cut anyhow.
    uint tried = 0;
    for (; hasEars && tried < left && !outline.isEar(tip); ++tried) tip = outline.after(tip);
    hasEars = hasEars && tried < left;
    outline.clip(tip, triangles);
    tip = outline.after(outline.after(tip));
  }
}

}  // namespace kerare
