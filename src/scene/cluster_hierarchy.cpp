#include "scene/cluster_hierarchy.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/parallel.hpp"
#include "core/table.hpp"

namespace kerare {
namespace {

/// Calls `visit` with each attribute that a rigid mesh may have, of one mesh and of another.
template <typename Visit>
void forEachRigidAttribute(Geometry& to, const Geometry& from, const Visit& visit) {
  visit(to.positions, from.positions), visit(to.normals, from.normals), visit(to.tangents, from.tangents);
  visit(to.uv0, from.uv0), visit(to.uv1, from.uv1), visit(to.colors, from.colors);
}

/// The clusters of a page whose finer groups are not open.
Geometry shownPartOf(const ClusterPage& page, const std::vector<uint>& open) {
  std::vector<uint> shown;
  auto next = page.geometry.indices.begin();
  for (const auto [triangles, finer] : page.clusters) {
    const auto first = std::exchange(next, next + std::ptrdiff_t{3} * triangles);
    if (!std::ranges::binary_search(open, finer)) shown.insert(shown.end(), first, next);
  }
  return pieceOf(page.geometry, shown);
}

}  // namespace

Geometry pieceOf(const Geometry& whole, std::span<const uint> indices, std::vector<uint>* sources) {
  Geometry piece;
  std::vector<uint> used;
  std::vector<uint> slots(std::bit_ceil(2 * indices.size()), noIndex);
  piece.indices.reserve(indices.size());
  for (const uint source : indices) {
    std::size_t slot = (source * std::uint64_t{0x9e3779b97f4a7c15} >> 32U) & (slots.size() - 1);
    while (slots[slot] != noIndex && used[slots[slot]] != source) slot = (slot + 1) & (slots.size() - 1);
    if (slots[slot] == noIndex) {
      slots[slot] = static_cast<uint>(used.size());
      used.push_back(source);
    }
    piece.indices.push_back(slots[slot]);
  }
  forEachRigidAttribute(piece, whole, [&](auto& to, const auto& from) {
    to.resize(from.empty() ? 0 : used.size());
    for (std::size_t i = 0; i < to.size(); ++i) to[i] = from[used[i]];
  });
  if (sources != nullptr) *sources = std::move(used);
  return piece;
}

Geometry gatherCut(const ClusterHierarchy& hierarchy, const std::vector<uint>& open) {
  std::vector<Geometry> parts(open.size());
  parallelFor(open.size(), [&](std::size_t i) { parts[i] = shownPartOf(hierarchy.read(open[i]), open); });
  Geometry cut;
  for (Geometry& part : parts) {
    for (const uint index : part.indices) cut.indices.push_back(index + static_cast<uint>(cut.positions.size()));
    forEachRigidAttribute(cut, part, [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); });
    part = {};
  }
  return cut;
}

GeometryRef inFullDetail(const GeometryRef& geometry) {
  if (!geometry->hierarchy) return geometry;
  const std::vector<ClusterGroup>& groups = geometry->hierarchy->groups;
  std::vector<uint> finest;
  for (uint i = 0; i < groups.size() && groups[i].level == 0; ++i) finest.push_back(i);
  return finishGeometry(gatherCut(*geometry->hierarchy, finest), nullptr);
}

std::size_t Geometry::fullTriangleCount() const { return hierarchy ? hierarchy->triangles : triangleCount(); }

}  // namespace kerare
