#include "world/simplify.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>

#include "core/parallel.hpp"
#include "world/mesh_chunks.hpp"
#include "world/surface_points.hpp"

namespace kerare {
namespace {

constexpr std::size_t fewestTriangles = 48;
constexpr std::size_t probeCount = 1024, probesOfAGroup = 96;
// A whole mesh's level suits its nearest point, and is finer than it need be elsewhere. A cut is at its limit all over,
// so there changed shading counts so many times, for triangles down to the size of a pixel.
constexpr float shadingOfAGroup = 3;

/// Three corners of a mesh, and what they give between them.
struct Face {
  const Geometry& geometry;
  const uint* corners;

  template <typename Value>
  [[nodiscard]] Value blend(const std::vector<Value>& values, vec3 weights) const {
    if (values.empty()) return Value(0);
    return values[corners[0]] * weights.x + values[corners[1]] * weights.y + values[corners[2]] * weights.z;
  }
  [[nodiscard]] vec3 position(int corner) const { return geometry.positions[corners[corner]]; }
  [[nodiscard]] vec3 cross() const { return glm::cross(position(1) - position(0), position(2) - position(0)); }
  [[nodiscard]] float size() const { return std::sqrt(glm::length(cross())); }
  [[nodiscard]] vec3 normal(vec3 weights) const {
    return normalizeOr(geometry.normals.empty() ? cross() : blend(geometry.normals, weights), vec3(0));
  }

  /// Lengths in the mesh for each unit of a UV set; 0 where the face has no area in it.
  [[nodiscard]] float stretch(const std::vector<vec2>& uvs) const {
    if (uvs.empty()) return 0;
    const float area =
        std::abs(glm::determinant(glm::mat2(uvs[corners[1]] - uvs[corners[0]], uvs[corners[2]] - uvs[corners[0]])));
    return area > 0 ? size() / std::sqrt(area) : 0;
  }

  /// The weights of a point of the face near `point`.
  [[nodiscard]] vec3 locate(vec3 point) const {
    const vec3 axis = normalizeOr(cross(), vec3(0));
    const auto weight = [&](int a, int b) {
      return glm::dot(axis, glm::cross(position(a) - point, position(b) - point));
    };
    const vec3 weights = glm::max(vec3(weight(1, 2), weight(2, 0), weight(0, 1)), 0.0F);
    const float sum = weights.x + weights.y + weights.z;
    return sum > 0 ? weights / sum : vec3(1.0F / 3);
  }
};

/// A point of the full mesh, against which simpler ones are measured.
struct Probe {
  vec3 position, normal;
  vec2 uv0, uv1;
  vec4 color;
  vec2 stretch;
};

/// Spread evenly by area, and sorted along x.
std::vector<Probe> placeProbes(const Geometry& geometry, std::size_t count) {
  std::vector<Probe> probes;
  for (const auto& [triangle, w] : spreadPoints(geometry, count)) {
    const Face face{geometry, &geometry.indices[std::size_t{3} * triangle]};
    probes.push_back({face.blend(geometry.positions, w), face.normal(w), face.blend(geometry.uv0, w),
                      face.blend(geometry.uv1, w), face.blend(geometry.colors, w),
                      vec2(face.stretch(geometry.uv0), face.stretch(geometry.uv1))});
  }
  std::ranges::sort(probes, {}, [](const Probe& probe) { return probe.position.x; });
  return probes;
}

/// How far a face would seem to move a probe: by its shape, by sliding a texture, or by changing the shading over an
/// area of its size (after Cohen, Olano and Manocha 1998, "Appearance-Preserving Simplification"). The paint of a face
/// smaller than a pixel is only averaged, however wrong it is, so its size limits the last two.
float deviation(const Face& face, const Probe& probe, float strictness) {
  const Geometry& geometry = face.geometry;
  const vec3 w = face.locate(probe.position);
  const float slide = std::max(glm::distance(face.blend(geometry.uv0, w), probe.uv0) * probe.stretch.x,
                               glm::distance(face.blend(geometry.uv1, w), probe.uv1) * probe.stretch.y);
  const float shading = std::max(0.5F * glm::distance(face.normal(w), probe.normal),
                                 2 * glm::distance(face.blend(geometry.colors, w), probe.color));
  return std::max({glm::distance(face.blend(geometry.positions, w), probe.position),
                   std::min(std::max(slide, shading * face.size()), 0.25F * face.size()),
                   std::min(strictness * shading, 0.125F) * face.size()});
}

/// meshoptimizer's error knows positions only: it would flatten a painted wall to two triangles at no cost.
float measureAppearance(const Geometry& geometry, const DetailLevel& level, const std::vector<Probe>& probes,
                        float strictness = 1) {
  const float margin = 2 * level.shapeError + 1e-5F * static_cast<float>(geometry.bounds.radius());
  std::vector<float> minimum(probes.size(), std::numeric_limits<float>::infinity());
  for (std::size_t i = 0; i < level.indices.size(); i += 3) {
    const Face face{geometry, &level.indices[i]};
    const vec3 low = glm::min(face.position(0), glm::min(face.position(1), face.position(2))) - margin;
    const vec3 high = glm::max(face.position(0), glm::max(face.position(1), face.position(2))) + margin;
    auto probe = std::ranges::lower_bound(probes, low.x, {}, [](const Probe& p) { return p.position.x; });
    for (; probe != probes.end() && probe->position.x <= high.x; ++probe) {
      if (glm::clamp(probe->position, low, high) != probe->position) continue;
      float& best = minimum[static_cast<std::size_t>(probe - probes.begin())];
      best = std::min(best, deviation(face, *probe, strictness));
    }
  }
  double squares = 0;
  for (const float error : minimum) squares += std::pow(std::isfinite(error) ? error : 2 * margin, 2);
  return probes.empty() ? 0 : 2 * static_cast<float>(std::sqrt(squares / static_cast<double>(probes.size())));
}

/// Collapses edges, and returns the error as a fraction of `extent`. A large mesh is done in chunks, whose borders
/// stay.
float collapseEdges(const Geometry& geometry, const std::vector<uint>& finer, float maxError, float extent,
                    std::vector<uint>& coarser) {
  const auto collapse = [](std::span<const vec3> positions, const std::vector<uint>& from, float limit, uint options,
                           std::vector<uint>& to) {
    float error = 0;
    to.resize(from.size());
    to.resize(meshopt_simplify(to.data(), from.data(), from.size(), &positions[0].x, positions.size(), sizeof(vec3),
                               from.size() / 6 * 3, limit, options, &error));
    return error;
  };
  const std::vector<MeshChunk> chunks = splitIntoChunks(geometry.positions, finer);
  if (chunks.empty()) return collapse(geometry.positions, finer, maxError, 0, coarser);
  std::vector<std::vector<uint>> results(chunks.size());
  std::vector<float> errors(chunks.size());
  parallelFor(chunks.size(), [&](std::size_t i) {
    const MeshChunk& chunk = chunks[i];
    const float scale = meshopt_simplifyScale(&chunk.positions[0].x, chunk.positions.size(), sizeof(vec3)) / extent;
    errors[i] =
        scale * collapse(chunk.positions, chunk.indices, maxError / scale, meshopt_SimplifyLockBorder, results[i]);
    for (uint& index : results[i]) index = chunk.sources[index];
  });
  for (const std::vector<uint>& result : results) coarser.insert(coarser.end(), result.begin(), result.end());
  return std::ranges::max(errors);
}

DetailLevel halve(const Geometry& geometry, const DetailLevel& finer) {
  const float* positions = &geometry.positions[0].x;
  const std::size_t target = finer.indices.size() / 6 * 3;
  DetailLevel level;
  const float extent = 2 * static_cast<float>(maxComponent(geometry.bounds.halfSize()));
  // Seams and loose pieces stop edge collapses long before a distant mesh is simple enough, and the last collapses
  // before that are ruinous. Merging vertices on a grid goes on from there, so collapses may do no worse than a grid.
  const float gridError = 0.5F / std::sqrt(static_cast<float>(target) / 3);
  float relative = collapseEdges(geometry, finer.indices, gridError, extent, level.indices);
  if (level.indices.size() > finer.indices.size() * 4 / 5) {
    level.indices.resize(finer.indices.size());
    level.indices.resize(meshopt_simplifySloppy(level.indices.data(), finer.indices.data(), finer.indices.size(),
                                                positions, geometry.positions.size(), sizeof(vec3), target, 1,
                                                &relative));
  }
  level.shapeError = std::hypot(finer.shapeError, relative * extent);
  return level;
}

}  // namespace

std::vector<DetailLevel> buildDetailLevels(const Geometry& geometry, std::size_t maxLevels) {
  std::vector<DetailLevel> levels{{geometry.indices}};
  if (maxLevels == 1 || geometry.triangleCount() < 2 * fewestTriangles) return levels;
  const std::vector<Probe> probes = placeProbes(geometry, probeCount);
  while (levels.size() < maxLevels && levels.back().indices.size() >= 6 * fewestTriangles) {
    DetailLevel level = halve(geometry, levels.back());
    if (level.indices.empty() || level.indices.size() >= levels.back().indices.size()) break;
    levels.push_back(std::move(level));
  }
  parallelFor(levels.size() - 1,
              [&](std::size_t i) { levels[i + 1].error = measureAppearance(geometry, levels[i + 1], probes); });
  for (std::size_t i = 1; i < levels.size(); ++i)
    levels[i].error = std::max({levels[i - 1].error, levels[i].shapeError, levels[i].error});
  return levels;
}

float measureGroup(const Geometry& group, const Geometry& simpler, float shapeError) {
  return measureAppearance(simpler, {simpler.indices, 0, shapeError}, placeProbes(group, probesOfAGroup),
                           shadingOfAGroup);
}

float errorOverALayer(float error, float shapeError, float gap, const Box& bounds) {
  // Single triangles are off by twice the mean, and so may the other layer's be. Such a level is kept for when the
  // whole mesh is a few pixels.
  return 4 * shapeError > gap ? std::max(error, static_cast<float>(bounds.radius() / 8)) : error;
}

}  // namespace kerare
