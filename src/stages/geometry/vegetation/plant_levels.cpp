#include "stages/geometry/vegetation/plant_levels.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "world/gpu_scene.h"

namespace kerare {
namespace {

/// Triangles that hang together: a leaf, a blade or a bough.
struct PlantPiece {
  std::vector<uint> indices, vertices;
  std::array<uint, 3> span{};  ///< the corners of a large triangle within it, of which the first two lie farthest apart
  vec3 center{0}, along{0}, across{0};
  float area = 0, length = 0;
};

void measurePiece(const Geometry& geometry, PlantPiece& piece) {
  const auto& at = geometry.positions;
  piece.vertices = piece.indices;
  std::ranges::sort(piece.vertices);
  piece.vertices.erase(std::ranges::unique(piece.vertices).begin(), piece.vertices.end());
  for (const uint vertex : piece.vertices) piece.center += at[vertex] / static_cast<float>(piece.vertices.size());
  vec3 facing(0);
  for (std::size_t i = 0; i < piece.indices.size(); i += 3) {
    const vec3 first = at[piece.indices[i]];
    const vec3 twice = glm::cross(at[piece.indices[i + 1]] - first, at[piece.indices[i + 2]] - first);
    piece.area += glm::length(twice) / 2;
    facing += twice;
  }
  const auto farthest = [&](const auto& distance) { return std::ranges::max(piece.vertices, {}, distance); };
  const uint a = farthest([&](uint v) { return glm::distance(at[v], piece.center); });
  const uint b = farthest([&](uint v) { return glm::distance(at[v], at[a]); });
  const uint c = farthest([&](uint v) { return glm::length(glm::cross(at[v] - at[a], at[b] - at[a])); });
  piece.length = glm::distance(at[a], at[b]);
  piece.along = normalizeOr(at[b] - at[a], vec3(0, 1, 0));
  piece.across = normalizeOr(glm::cross(facing, piece.along), perpendicular(piece.along));
  // A bent blade is farther from its chord in the middle than it is wide, but its width is what should be kept.
  const uint side = farthest([&](uint v) { return std::abs(glm::dot(at[v] - at[b], piece.across)); });
  piece.span = {a, b, side != a && side != b ? side : c};
}

/// In an order that keeps neighbours together, so that every fourth one is an even sample.
std::vector<PlantPiece> findPieces(const Geometry& geometry) {
  std::vector<uint> parents(geometry.positions.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](uint vertex) {
    while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (std::size_t i = 0; i < geometry.indices.size(); ++i)
    parents[root(geometry.indices[i])] = root(geometry.indices[i - i % 3]);
  std::map<uint, PlantPiece> found;
  for (const uint index : geometry.indices) found[root(index)].indices.push_back(index);

  std::vector<vec3> centers;
  for (auto& [key, piece] : found) {
    measurePiece(geometry, piece);
    centers.push_back(piece.center);
  }
  std::vector<uint> places(centers.size());
  meshopt_spatialSortRemap(places.data(), &centers[0].x, centers.size(), sizeof(vec3));
  std::vector<PlantPiece> pieces(found.size());
  auto place = places.begin();
  for (auto& [key, piece] : found) pieces[*place++] = std::move(piece);
  return pieces;
}

/// How far the leaves reach from the stem at each height, which larger ones must not exceed.
class Crown {
 public:
  explicit Crown(const Geometry& geometry) : bounds_(geometry.bounds) {
    for (const vec3& point : geometry.positions) {
      float& radius = radii_[static_cast<std::size_t>(std::lround(slabOf(point.y)))];
      radius = std::max(radius, std::hypot(point.x, point.z));
    }
  }

  [[nodiscard]] vec3 hold(vec3 point) const {
    point = glm::clamp(point, vec3(bounds_.low), vec3(bounds_.high));
    const float radius = radii_[static_cast<std::size_t>(std::lround(slabOf(point.y)))];
    const float shrink = std::min(radius / (std::hypot(point.x, point.z) + 1e-20F), 1.0F);
    return point * vec3(shrink, 1, shrink);
  }

 private:
  [[nodiscard]] float slabOf(float y) const {
    return glm::clamp(static_cast<float>((y - bounds_.low.y) / (bounds_.high.y - bounds_.low.y + 1e-20)), 0.0F, 1.0F) *
           11;
  }

  Box bounds_;
  std::array<float, 12> radii_{};
};

/// A point of a piece whose area has grown by a factor. A narrow one widens before it lengthens.
vec3 enlargedPoint(const PlantPiece& piece, vec3 point, float factor) {
  const float wider = std::min(factor, std::max(piece.length * piece.length / (2 * piece.area + 1e-20F), 1.0F));
  vec3 offset = point - piece.center;
  offset += piece.across * (glm::dot(offset, piece.across) * (wider - 1));
  return piece.center + offset * std::sqrt(factor / wider);
}

/// Every `stride`th leaf. Opaque ones that are enlarged at all become single triangles.
PlantLevel::Part thinLeaves(const Plant::Part& source, const std::vector<PlantPiece>& pieces, std::size_t stride,
                            std::size_t nextStride) {
  const Geometry& whole = *source.geometry;
  const Crown crown(whole);
  const auto factorOf = [&](std::size_t step) {
    return static_cast<float>(pieces.size()) / static_cast<float>(divideUp(pieces.size(), step));
  };
  const bool plain = stride > 1 && source.material.alphaMode == Material::AlphaMode::Opaque;
  PlantLevel::Part part{.geometry = whole, .leafy = true};
  std::vector<uint> kept, indices;
  std::vector<vec3> positions;
  for (std::size_t i = 0; i < pieces.size(); i += stride) {
    const PlantPiece& piece = pieces[i];
    const std::vector<uint> corners(piece.span.begin(), piece.span.end());
    const std::vector<uint>& vertices = plain ? corners : piece.vertices;
    for (const uint index : plain ? corners : piece.indices)
      indices.push_back(static_cast<uint>(std::ssize(kept) + (std::ranges::find(vertices, index) - vertices.begin())));
    const auto& at = whole.positions;
    const float spanned = glm::length(glm::cross(at[corners[1]] - at[corners[0]], at[corners[2]] - at[corners[0]])) / 2;
    const float lost = plain ? glm::clamp(piece.area / (spanned + 1e-20F), 1.0F, 2.0F) : 1;
    for (const uint vertex : vertices) {
      const auto grown = [&](std::size_t step) {
        return step == 1 ? at[vertex] : crown.hold(enlargedPoint(piece, at[vertex], factorOf(step) * lost));
      };
      kept.push_back(vertex);
      positions.push_back(grown(stride));
      // One that the next level lacks narrows to a line.
      part.next.push_back(i % nextStride == 0 ? grown(nextStride) : enlargedPoint(piece, at[vertex], 1e-9F));
    }
  }
  part.geometry.selectVertices(kept);
  part.geometry.positions = std::move(positions);
  part.geometry.indices = std::move(indices);
  return part;
}

/// Drops the pieces that are thinner than `error`, and simplifies the rest to at most `maximum` triangles.
PlantLevel::Part simplifyWood(const Geometry& whole, const std::vector<PlantPiece>& pieces, float error,
                              std::size_t maximum, bool mayVanish) {
  std::vector<uint> indices;
  for (const PlantPiece& piece : pieces) {
    if (!mayVanish || piece.area >= error * piece.length * 2)
      indices.insert(indices.end(), piece.indices.begin(), piece.indices.end());
  }
  const float* points = &whole.positions[0].x;
  const std::size_t count = whole.positions.size();
  if (error > 0 && !indices.empty()) {
    const float relative = error / meshopt_simplifyScale(points, count, sizeof(vec3));
    indices.resize(meshopt_simplify(indices.data(), indices.data(), indices.size(), points, count, sizeof(vec3),
                                    std::min<std::size_t>(indices.size(), 24), relative, 0, nullptr));
  }
  if (indices.size() > 3 * maximum) {
    indices.resize(meshopt_simplifySloppy(indices.data(), indices.data(), indices.size(), points, count, sizeof(vec3),
                                          3 * maximum, 1, nullptr));
  }
  PlantLevel::Part part{.geometry = whole};
  std::vector<uint> kept;
  std::vector<uint> places(count, ~0U);
  for (uint& index : indices) {
    if (places[index] == ~0U) {
      places[index] = static_cast<uint>(kept.size());
      kept.push_back(index);
    }
    index = places[index];
  }
  part.geometry.selectVertices(kept);
  part.geometry.indices = std::move(indices);
  part.next = part.geometry.positions;
  return part;
}

/// One of how many leaves is left at the last level; 0 for wood.
std::size_t widestStrideOf(const Plant::Part& part, const std::vector<PlantPiece>& pieces) {
  const auto isSmall = [](const PlantPiece& piece) {
    return piece.indices.size() <= std::size_t{3} * CLUSTER_TRIANGLES;
  };
  if (!part.material.doubleSided || !std::ranges::all_of(pieces, isSmall)) return 0;
  // A crown needs some leaves to keep its shape, where a tuft can end as one blade.
  const std::size_t fewest = pieces.size() > 100 ? 6 : 1;
  std::size_t stride = 1;
  while (pieces.size() / (4 * stride) >= fewest) stride *= 4;
  return stride;
}

}  // namespace

bool PlantLevel::merges() const {
  return std::ranges::all_of(parts,
                             [](const Part& part) { return part.geometry.triangleCount() <= CLUSTER_TRIANGLES; });
}

std::vector<PlantLevel> buildPlantLevels(const Plant& plant) {
  struct Source {
    std::vector<PlantPiece> pieces;
    std::size_t widestStride = 0;  // 0 for wood
  };
  std::vector<Source> sources;
  float leafArea = 0;
  std::size_t leaves = 0;
  for (const Plant::Part& part : plant.parts) {
    Source& source = sources.emplace_back(Source{findPieces(*part.geometry)});
    source.widestStride = widestStrideOf(part, source.pieces);
    if (source.widestStride == 0) continue;
    for (const PlantPiece& piece : source.pieces) leafArea += piece.area;
    leaves += source.pieces.size();
  }

  const float firstSize =
      leaves > 0 ? std::sqrt(leafArea / static_cast<float>(leaves)) : static_cast<float>(plant.bounds.radius() / 12);
  std::vector<PlantLevel> levels;
  for (std::size_t stride = 1;; stride *= 4) {
    PlantLevel& level = levels.emplace_back();
    level.leafSize = firstSize * std::sqrt(static_cast<float>(stride));
    bool last = true;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const auto& [pieces, widest] = sources[i];
      const Geometry& whole = *plant.parts[i].geometry;
      const std::size_t maximum = std::max<std::size_t>(4 * whole.triangleCount() / stride, 24);
      PlantLevel::Part part =
          widest > 0 ? thinLeaves(plant.parts[i], pieces, std::min(stride, widest), std::min(4 * stride, widest))
                     : simplifyWood(whole, pieces, stride > 1 ? level.leafSize / 8 : 0, maximum, leaves > 0);
      // Leaves too intricate to merge even at their fewest go on thinning.
      if (widest > 0 && stride > widest && part.geometry.triangleCount() > CLUSTER_TRIANGLES)
        part = thinLeaves(plant.parts[i], pieces, stride, 4 * stride);
      last = last && (widest > 0 ? stride >= widest : part.geometry.triangleCount() <= 24);
      level.parts.push_back(std::move(part));
    }
    if (last && level.merges()) return levels;
  }
}

}  // namespace kerare
