#include "world/pose_levels.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <glm/gtc/quaternion.hpp>
#include <span>

#include "scene/pose.hpp"
#include "world/lockstep_order.hpp"
#include "world/simplify.hpp"

namespace kerare {
namespace {

constexpr std::size_t fewestPosedTriangles = 192;
// With all their levels, they must still be numbered in a cluster's `triangles`.
constexpr std::size_t mostPosedTriangles = std::size_t{1} << (29 - CLUSTER_BITS);

/// Spread evenly through a cube (Roberts 2018, "The Unreasonable Effectiveness of Quasirandom Sequences").
vec3 scatteredDirection(std::size_t index) {
  const dvec3 step(0.8191725134, 0.6710436067, 0.5497004779);
  return glm::normalize(2.0 * glm::fract(static_cast<double>(index + 1) * step) - 1.0);
}

/// The mesh with each joint turned about the middle of what it moves, and with half of each morph target.
Geometry bendEverywhere(const Geometry& geometry) {
  constexpr float radians = 0.5F;
  Pose pose{.weights = std::vector(geometry.targets.size(), 0.5F)};
  for (const Box& box : geometry.jointBounds) {
    const vec3 pivot = box.empty() ? dvec3(0) : box.center();
    const mat3 turn = glm::mat3_cast(glm::angleAxis(radians, scatteredDirection(pose.joints.size())));
    pose.joints.emplace_back(turn[0], turn[1], turn[2], pivot - turn * pivot);
  }
  Geometry bent{.positions = posePositions(geometry, pose),
                .normals = geometry.normals,
                .uv0 = geometry.uv0,
                .uv1 = geometry.uv1,
                .colors = geometry.colors,
                .indices = geometry.indices};
  // Opposite targets would cancel.
  for (std::size_t target = 0; target < geometry.targets.size(); ++target) {
    const std::vector<vec3>& offsets = geometry.targets[target].positions;
    const vec3 aside = 0.25F * scatteredDirection(target);
    for (std::size_t i = 0; i < offsets.size(); ++i) bent.positions[i] += aside * glm::length(offsets[i]);
  }
  for (const vec3 position : bent.positions) bent.bounds.add(dvec3(position));
  return bent;
}

/// Vertices that meet both at rest and when bent move as one.
bool isClosedInEveryPose(const Geometry& rest, const Geometry& bent) {
  const std::array<meshopt_Stream, 2> streams{
      {{rest.positions.data(), sizeof(vec3), sizeof(vec3)}, {bent.positions.data(), sizeof(vec3), sizeof(vec3)}}};
  std::vector<uint> welded(rest.indices.size());
  meshopt_generateShadowIndexBufferMulti(welded.data(), rest.indices.data(), welded.size(), rest.positions.size(),
                                         streams.data(), streams.size());
  std::vector<std::pair<uint, uint>> edges;
  std::vector<std::pair<uint, uint>> reversed;
  double volume = 0;
  for (std::size_t first = 0; first < welded.size(); first += 3) {
    dmat3 corners;
    for (uint k = 0; k < 3; ++k) {
      edges.emplace_back(welded[first + k], welded[first + (k + 1) % 3]);
      reversed.emplace_back(edges.back().second, edges.back().first);
      corners[static_cast<int>(k)] = dvec3(rest.positions[welded[first + k]]) - rest.bounds.center();
    }
    volume += glm::determinant(corners);
  }
  std::ranges::sort(edges);
  std::ranges::sort(reversed);
  return volume > 0 && edges == reversed;
}

void appendPoseLevel(PoseLevels& levels, std::span<const vec3> positions, const DetailLevel& level, float errorScale) {
  const std::size_t start = levels.indices.size();
  levels.indices.resize(start + level.indices.size());
  // Neighbours then share a cluster.
  meshopt_spatialSortTriangles(&levels.indices[start], level.indices.data(), level.indices.size(), &positions[0].x,
                               positions.size(), sizeof(vec3));
  GpuLod& lod = levels.lods.back();
  lod.error = level.error * errorScale;
  lod.shapeError = level.shapeError * errorScale;
  const auto triangles = static_cast<uint>(level.indices.size() / 3);
  for (uint first = 0; first < triangles; first += CLUSTER_TRIANGLES) {
    const uint count = std::min(CLUSTER_TRIANGLES, triangles - first);
    orderForLockstep(positions, std::span(levels.indices).subspan(start), first << CLUSTER_BITS | (count - 1));
    levels.clusters.push_back((lod.firstTriangle + first) << CLUSTER_BITS | (count - 1));
  }
  levels.lods.push_back({lod.firstCluster + divideUp(triangles, CLUSTER_TRIANGLES), lod.firstTriangle + triangles});
}

}  // namespace

PoseLevels buildPoseLevels(const Geometry& geometry, const GpuLod& after) {
  if (geometry.topology != Topology::Triangles || geometry.simulated ||
      geometry.triangleCount() < fewestPosedTriangles || geometry.triangleCount() > mostPosedTriangles)
    return {};
  const Geometry bent = bendEverywhere(geometry);
  if (!(bent.bounds.radius() < largestCoordinate)) return {};
  const std::vector<DetailLevel> details = buildDetailLevels(bent, MAX_LODS);
  if (details.size() < 2) return {};

  PoseLevels levels{.lods = {after}, .closed = isClosedInEveryPose(geometry, bent)};
  // A whole morph target strays twice as far as half of one.
  const float errorScale = geometry.targets.empty() ? 1 : 2;
  for (const DetailLevel& level : std::span(details).subspan(1))
    appendPoseLevel(levels, bent.positions, level, errorScale);

  std::vector<bool> listed(geometry.positions.size());
  levels.vertexCounts.resize(details.size() - 1);
  for (std::size_t level = details.size() - 1; level > 0; --level) {
    for (const uint vertex : details[level].indices) {
      if (!listed[vertex]) levels.vertexOrder.push_back(vertex);
      listed[vertex] = true;
    }
    levels.vertexCounts[level - 1] = static_cast<uint>(levels.vertexOrder.size());
  }
  return levels;
}

}  // namespace kerare
