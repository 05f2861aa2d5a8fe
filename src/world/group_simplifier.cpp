#include "world/group_simplifier.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "world/attribute_fit.hpp"

namespace kerare {
namespace {

constexpr std::size_t maxWedgesTried = 12;

/// A group's vertices by where they are. Those at one place, which differ in their attributes, are its wedges.
struct Places {
  std::vector<vec3> positions;
  std::vector<bool> locked;
  std::vector<uint> ofVertex;
  std::vector<std::vector<uint>> wedges;
};

Places findPlaces(const std::vector<vec3>& positions, const std::vector<bool>& locked) {
  Places places{.ofVertex = std::vector<uint>(positions.size())};
  const std::size_t count = meshopt_generateVertexRemap(places.ofVertex.data(), nullptr, positions.size(),
                                                        positions.data(), positions.size(), sizeof(vec3));
  places.positions.resize(count);
  places.locked.resize(count);
  places.wedges.resize(count);
  for (uint vertex = 0; vertex < positions.size(); ++vertex) {
    const uint place = places.ofVertex[vertex];
    places.positions[place] = positions[vertex];
    places.locked[place] = locked[vertex];
    if (places.wedges[place].size() < maxWedgesTried) places.wedges[place].push_back(vertex);
  }
  return places;
}

/// Collapses edges until there are `target` indices, but does no worse than a grid would.
void collapseUnlocked(std::vector<vec3> positions, const std::vector<bool>& locked, std::size_t target, uint options,
                      DetailLevel& level) {
  // meshoptimizer 0.18 takes no locks, but leaves alone a place that has three wedges.
  for (std::size_t vertex = 0; vertex < locked.size(); ++vertex) {
    if (locked[vertex]) positions.insert(positions.end(), 2, vec3(positions[vertex]));
  }
  const float gridError = 0.5F / std::sqrt(static_cast<float>(target) / 3);
  float relative = 0;
  level.indices.resize(meshopt_simplify(level.indices.data(), level.indices.data(), level.indices.size(),
                                        &positions[0].x, positions.size(), sizeof(vec3), target, gridError, options,
                                        &relative));
  level.shapeError =
      std::hypot(level.shapeError, relative * meshopt_simplifyScale(&positions[0].x, positions.size(), sizeof(vec3)));
}

/// The triangles that are left once the unlocked places in each cell have become one (Rossignac and Borrel 1993,
/// "Multi-resolution 3D approximations for rendering complex scenes").
std::vector<uint> mergeInCells(const Places& places, const std::vector<uint>& indices, vec3 low, float cell) {
  std::unordered_map<std::uint64_t, uint> firstInCell;
  const auto merged = [&](uint place) {
    if (places.locked[place]) return place;
    const uvec3 at((places.positions[place] - low) / cell);
    return firstInCell.try_emplace(at.x | std::uint64_t{at.y} << 20U | std::uint64_t{at.z} << 40U, place).first->second;
  };
  std::vector<uint> kept;
  for (std::size_t i = 0; i < indices.size(); i += 3) {
    const std::array corners{merged(indices[i]), merged(indices[i + 1]), merged(indices[i + 2])};
    if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
      kept.insert(kept.end(), corners.begin(), corners.end());
  }
  return kept;
}

/// On the finest grid that leaves about `target` indices.
void mergeOnAGrid(const Places& places, const Box& bounds, std::size_t target, DetailLevel& level) {
  const auto extent = static_cast<float>(2 * maxComponent(bounds.halfSize()));
  const std::vector<uint> indices = level.indices;
  float used = 0;
  float fine = extent / 4096;
  float coarse = extent / 2;
  for (int step = 0; step < 7 && fine > 0; ++step) {
    const float cell = std::sqrt(fine) * std::sqrt(coarse);
    std::vector<uint> kept = mergeInCells(places, indices, bounds.low, cell);
    const bool tooFew = kept.size() < target / 2;
    (kept.size() > target ? fine : coarse) = cell;
    if (kept.empty() || (tooFew && used > 0 && level.indices.size() <= target * 3 / 2)) continue;
    level.indices = std::move(kept);
    used = cell;
  }
  level.shapeError = std::hypot(level.shapeError, used / 2);
}

/// Gives each corner the wedge that faces most as its triangle does, and lies in the same chart as the other two.
void chooseWedges(const Geometry& group, const Places& places, std::vector<uint>& indices) {
  const auto uvDistance = [&](uint wedge, uint place) {
    float nearest = 1;
    for (const uint other : places.wedges[place])
      nearest = std::min(nearest, glm::distance(group.uv0[wedge], group.uv0[other]));
    return nearest;
  };
  for (std::size_t i = 0; i < indices.size(); i += 3) {
    const std::array at{indices[i], indices[i + 1], indices[i + 2]};
    const auto edge = [&](std::size_t k) { return places.positions[at[k]] - places.positions[at[0]]; };
    const vec3 face = normalizeOr(glm::cross(edge(1), edge(2)), vec3(0));
    for (std::size_t k = 0; k < 3; ++k) {
      indices[i + k] = std::ranges::min(places.wedges[at[k]], {}, [&](uint wedge) {
        const float turned = group.normals.empty() ? 0 : -glm::dot(group.normals[wedge], face);
        if (group.uv0.empty()) return turned;
        return turned + 4 * (uvDistance(wedge, at[(k + 1) % 3]) + uvDistance(wedge, at[(k + 2) % 3]));
      });
    }
  }
}

}  // namespace

HalvedGroup halveGroup(const Geometry& group, const std::vector<bool>& locked) {
  const std::size_t target = std::max<std::size_t>(group.indices.size() / 6 * 3, 3);
  DetailLevel level{group.indices};
  const auto suffices = [&] { return level.indices.size() <= target * 7 / 5; };
  // The mesh's own borders may meet another mesh's, so they too stay for as long as that is cheap.
  collapseUnlocked(group.positions, locked, target, meshopt_SimplifyLockBorder, level);
  if (!suffices()) collapseUnlocked(group.positions, locked, target, 0, level);
  if (!suffices()) {
    // Hard edges and seams are in the way; or else these are loose pieces, which only a grid can join.
    const Places places = findPlaces(group.positions, locked);
    for (uint& index : level.indices) index = places.ofVertex[index];
    collapseUnlocked(places.positions, places.locked, target, 0, level);
    if (!suffices()) mergeOnAGrid(places, group.bounds, target, level);
    chooseWedges(group, places, level.indices);
  }
  if (level.indices.empty()) return {group};
  Geometry fitted = fitAttributes(group, level.indices, locked);
  const float error = measureGroup(group, fitted, level.shapeError);
  return {std::move(fitted), std::max(level.shapeError, error), level.shapeError};
}

}  // namespace kerare
