#include "scene/triangle_tree.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

namespace kerare {
namespace {

constexpr std::size_t trianglesInATreeLeaf = 4;

dvec3 weightsNearestTo(dvec3 point, const dmat3& corners) {
  const dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  dvec3 inPlane;
  for (int k = 0; k < 3; ++k)
    inPlane[k] = glm::dot(glm::cross(corners[(k + 1) % 3] - point, corners[(k + 2) % 3] - point), normal);
  if (glm::all(glm::greaterThan(inPlane, dvec3(0)))) return inPlane / (inPlane.x + inPlane.y + inPlane.z);
  dvec3 best(1, 0, 0);
  for (int k = 0; k < 3; ++k) {
    const dvec3 edge = corners[(k + 1) % 3] - corners[k];
    const double along = std::clamp(glm::dot(point - corners[k], edge) / (glm::dot(edge, edge) + 1e-300), 0.0, 1.0);
    dvec3 weights(0);
    weights[k] = 1 - along;
    weights[(k + 1) % 3] = along;
    if (glm::distance(corners * weights, point) < glm::distance(corners * best, point)) best = weights;
  }
  return best;
}

}  // namespace

void sortIntoTree(std::span<uvec3> triangles, std::span<const vec3> positions) {
  if (triangles.size() <= 2) return;
  const auto sumOf = [&](uvec3 corners) { return positions[corners.x] + positions[corners.y] + positions[corners.z]; };
  Box box;
  for (const uvec3& corners : triangles) box.add(sumOf(corners));
  const dvec3 size = box.halfSize();
  int axis = size.y > size.x ? 1 : 0;
  if (size.z > size[axis]) axis = 2;
  const std::size_t half = std::bit_floor(triangles.size() - 1);
  std::ranges::nth_element(triangles, triangles.begin() + static_cast<std::ptrdiff_t>(half), {}, [&](uvec3 corners) {
    return std::tuple(sumOf(corners)[axis], corners.x, corners.y, corners.z);
  });
  sortIntoTree(triangles.first(half), positions);
  sortIntoTree(triangles.subspan(half), positions);
}

TriangleTree::TriangleTree(std::vector<uvec3> triangles, std::span<const vec3> positions)
    : triangles_(std::move(triangles)), positions_(positions) {
  sortIntoTree(triangles_, positions_);
  levels_.emplace_back(divideUp(triangles_.size(), trianglesInATreeLeaf));
  for (std::size_t i = 0; i < triangles_.size(); ++i) {
    for (int k = 0; k < 3; ++k) levels_[0][i / trianglesInATreeLeaf].add(positions_[triangles_[i][k]]);
  }
  while (levels_.back().size() > 1) {
    std::vector<Box> above(divideUp<std::size_t>(levels_.back().size(), 2));
    for (std::size_t i = 0; i < levels_.back().size(); ++i) above[i / 2].add(levels_.back()[i]);
    levels_.push_back(std::move(above));
  }
}

TriangleTree::Point TriangleTree::nearestTo(dvec3 point) const {
  Point best{.corners = triangles_[0]};
  search(levels_.size() - 1, 0, point, best);
  return best;
}

void TriangleTree::search(std::size_t level, std::size_t node, dvec3 point, Point& best) const {
  if (!(levels_[level][node].distanceTo(point) < best.distance)) return;
  if (level > 0) {
    const std::vector<Box>& below = levels_[level - 1];
    std::size_t first = 2 * node;
    std::size_t second = std::min(first + 1, below.size() - 1);
    if (below[second].distanceTo(point) < below[first].distanceTo(point)) std::swap(first, second);
    search(level - 1, first, point, best);
    if (second != first) search(level - 1, second, point, best);
    return;
  }
  for (std::size_t i = node * trianglesInATreeLeaf; i < std::min((node + 1) * trianglesInATreeLeaf, triangles_.size());
       ++i) {
    const uvec3 at = triangles_[i];
    const dmat3 corners(positions_[at.x], positions_[at.y], positions_[at.z]);
    const dvec3 weights = weightsNearestTo(point, corners);
    if (const double distance = glm::distance(corners * weights, point); distance < best.distance)
      best = {at, weights, distance};
  }
}

}  // namespace kerare
