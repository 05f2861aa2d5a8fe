#include "world/clusters.hpp"

#include <meshoptimizer.h>

#include <bit>
#include <glm/ext/vector_int4_sized.hpp>
#include <glm/packing.hpp>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "world/lockstep_order.hpp"
#include "world/mesh_chunks.hpp"
#include "world/simplify.hpp"

namespace kerare {
namespace {

uint packDirection(vec3 v) { return glm::packSnorm2x16(toOctahedron(normalizeOr(v, vec3(0, 0, 1)))); }

GpuVertex packVertex(const Geometry& geometry, std::size_t i, vec3 origin) {
  const vec3 p = geometry.positions[i] - origin;
  GpuVertex vertex{.xy = {p.x, p.y}, .zNormal = {std::bit_cast<uint>(p.z), 0}};
  if (!geometry.normals.empty()) vertex.zNormal.y = packDirection(geometry.normals[i]);
  if (!geometry.uv0.empty()) vertex.uv = {geometry.uv0[i].x, geometry.uv0[i].y};
  if (!geometry.tangents.empty()) {
    vertex.tangentColor.x = (packDirection(geometry.tangents[i]) & ~1U) | (geometry.tangents[i].w < 0 ? 1 : 0);
  }
  if (!geometry.colors.empty()) {
    const vec4 color = glm::max(geometry.colors[i], 0.0F);
    vertex.tangentColor.y = glm::packUnorm4x8(vec4(glm::sqrt(vec3(color)), color.w));
  }
  return vertex;
}

/// Points and lines have no neighbours to follow, so they are grouped along a space-filling curve.
std::vector<GpuCluster> clusterLoosely(const Geometry& geometry, std::vector<uint>& indices, vec3 origin) {
  constexpr std::size_t step = std::size_t{3} * CLUSTER_TRIANGLES;
  meshopt_spatialSortTriangles(indices.data(), geometry.indices.data(), indices.size(), &geometry.positions[0].x,
                               geometry.positions.size(), sizeof(vec3));
  std::vector<GpuCluster> clusters;
  for (std::size_t first = 0; first < indices.size(); first += step) {
    const std::size_t count = std::min(step, indices.size() - first);
    clusters.push_back(boundCluster(geometry, std::span(indices).subspan(first, count), origin));
    clusters.back().cone = CONE_OF_ALL_DIRECTIONS;
    clusters.back().triangles = static_cast<uint>(first / 3 << CLUSTER_BITS | (count / 3 - 1));
  }
  return clusters;
}

/// Reorders triangles into clusters, and returns how many each has.
std::vector<uint> groupIntoClusters(std::span<const vec3> positions, std::vector<uint>& indices) {
  constexpr std::size_t maxVertices = std::size_t{3} * CLUSTER_TRIANGLES;
  std::vector<meshopt_Meshlet> meshlets(meshopt_buildMeshletsBound(indices.size(), maxVertices, CLUSTER_TRIANGLES));
  std::vector<uint> vertices(meshlets.size() * maxVertices);
  std::vector<unsigned char> corners(meshlets.size() * maxVertices);
  meshlets.resize(meshopt_buildMeshlets(meshlets.data(), vertices.data(), corners.data(), indices.data(),
                                        indices.size(), &positions[0].x, positions.size(), sizeof(vec3), maxVertices,
                                        CLUSTER_TRIANGLES, 0.5F));
  std::vector<uint> sizes;
  indices.clear();
  for (const meshopt_Meshlet& meshlet : meshlets) {
    for (uint i = 0; i < 3 * meshlet.triangle_count; ++i)
      indices.push_back(vertices[meshlet.vertex_offset + corners[meshlet.triangle_offset + i]]);
    sizes.push_back(meshlet.triangle_count);
  }
  return sizes;
}

/// The same for a mesh of any size, on all cores.
std::vector<uint> groupInChunks(const Geometry& geometry, std::vector<uint>& indices) {
  std::vector<MeshChunk> chunks = splitIntoChunks(geometry.positions, indices);
  if (chunks.empty()) return groupIntoClusters(geometry.positions, indices);
  std::vector<std::vector<uint>> sizesOfChunks(chunks.size());
  parallelFor(chunks.size(),
              [&](std::size_t i) { sizesOfChunks[i] = groupIntoClusters(chunks[i].positions, chunks[i].indices); });
  std::vector<uint> sizes;
  indices.clear();
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    for (const uint index : chunks[i].indices) indices.push_back(chunks[i].sources[index]);
    sizes.insert(sizes.end(), sizesOfChunks[i].begin(), sizesOfChunks[i].end());
  }
  return sizes;
}

/// Reorders a level's triangles into clusters, whose first triangles count from the level's start.
std::vector<GpuCluster> clusterLevel(const Geometry& geometry, std::vector<uint>& indices, vec3 origin) {
  if (geometry.topology != Topology::Triangles) return clusterLoosely(geometry, indices, origin);
  const std::vector<uint> sizes = groupInChunks(geometry, indices);
  std::vector<uint> firsts(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), firsts.begin(), 0U);
  std::vector<GpuCluster> clusters(sizes.size());
  parallelFor(sizes.size(), [&](std::size_t i) {
    clusters[i] = boundCluster(
        geometry, std::span(indices).subspan(std::size_t{3} * firsts[i], std::size_t{3} * sizes[i]), origin);
    clusters[i].triangles = firsts[i] << CLUSTER_BITS | (sizes[i] - 1);
  });
  return clusters;
}

/// The areas of a closed surface, as vectors, add up to nothing.
bool isClosed(const Geometry& geometry) {
  dvec3 sum(0);
  double total = 0;
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return dvec3(geometry.positions[geometry.indices[i + k]]); };
    const dvec3 area = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    sum += area;
    total += glm::length(area);
  }
  return glm::length(sum) < 0.01 * total;
}

/// Seen from its middle, nearly all of the solid that it encloses lies in front of its faces.
bool isInsideOut(const Geometry& geometry) {
  double volume = 0;
  double total = 0;
  const dvec3 middle = geometry.bounds.center();
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return dvec3(geometry.positions[geometry.indices[i + k]]) - middle; };
    const double cone = glm::dot(corner(0), glm::cross(corner(1), corner(2))) / 6;
    volume += cone;
    total += std::abs(cone);
  }
  const dvec3 size = 2.0 * geometry.bounds.halfSize();
  return volume < -0.95 * total && -volume > 0.45 * size.x * size.y * size.z && isClosed(geometry);
}

uint flagsOf(const Geometry& geometry) {
  return (isInsideOut(geometry) ? MESH_INSIDE_OUT : 0) | (geometry.normals.empty() ? MESH_FLAT : 0) |
         (geometry.colors.empty() ? 0 : MESH_COLORS) | (geometry.uv1.empty() ? 0 : MESH_UV1) |
         (geometry.tangents.empty() ? 0 : MESH_TANGENTS) | (geometry.topology == Topology::Lines ? MESH_LINES : 0) |
         (geometry.topology == Topology::Points ? MESH_POINTS : 0);
}

}  // namespace

GpuCluster boundCluster(const Geometry& geometry, std::span<const uint> indices, vec3 origin) {
  Box box;
  for (const uint index : indices) box.add(geometry.positions[index] - origin);
  const meshopt_Bounds bounds = meshopt_computeClusterBounds(indices.data(), indices.size(), &geometry.positions[0].x,
                                                             geometry.positions.size(), sizeof(vec3));
  const glm::i8vec4 cone(bounds.cone_axis_s8[0], bounds.cone_axis_s8[1], bounds.cone_axis_s8[2], bounds.cone_cutoff_s8);
  // The second term covers the rounding of the centre to a float.
  return {box.center(), box.halfSize() + glm::abs(box.center()) * 2e-7, std::bit_cast<uint>(cone), 0};
}

std::vector<GpuVertex> packVertices(const Geometry& geometry, vec3 origin) {
  std::vector<GpuVertex> vertices(geometry.positions.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] = packVertex(geometry, i, origin);
  return vertices;
}

ClusteredMesh buildClusters(const Geometry& geometry, const LevelPlan& plan) {
  constexpr std::size_t maxTriangles = std::size_t{1} << (32 - CLUSTER_BITS);
  if (geometry.triangleCount() > maxTriangles) {
    failInput("a primitive has {} triangles, over the limit of {}", geometry.triangleCount(), maxTriangles);
  }
  ClusteredMesh mesh{.flags = flagsOf(geometry)};
  if (!geometry.deformable() && glm::length(geometry.bounds.center()) > 256 * geometry.bounds.radius())
    mesh.origin = geometry.bounds.center();
  mesh.vertices = packVertices(geometry, mesh.origin);

  // What is flat at rest may bend in a pose, so an error measured at rest says nothing about a deformable mesh.
  const bool simplifies = plan.simplifies && geometry.topology == Topology::Triangles && !geometry.deformable();
  std::vector<DetailLevel> levels =
      geometry.indices.empty() ? std::vector<DetailLevel>() : buildDetailLevels(geometry, simplifies ? MAX_LODS : 1);
  std::vector<std::vector<GpuCluster>> clusters(levels.size());
  parallelFor(levels.size(), [&](std::size_t i) {
    clusters[i] = clusterLevel(geometry, levels[i].indices, mesh.origin);
    // Like levels, this pays only for a mesh that is drawn often.
    if (!plan.simplifies || geometry.topology != Topology::Triangles) return;
    for (const GpuCluster& cluster : clusters[i])
      orderForLockstep(geometry.positions, levels[i].indices, cluster.triangles);
  });
  // A base is itself some way from the full mesh.
  const ClusterGroup own = geometry.hierarchy ? geometry.hierarchy->groups.back() : ClusterGroup();
  const auto end = [&] {
    return GpuLod{static_cast<uint>(mesh.clusters.size()), static_cast<uint>(mesh.indices.size() / 3)};
  };
  for (std::size_t i = 0; i < levels.size() && mesh.indices.size() + levels[i].indices.size() <= 3 * maxTriangles;
       ++i) {
    GpuLod& lod = mesh.lods.emplace_back(end());
    lod.shapeError = std::hypot(own.shapeError, levels[i].shapeError);
    lod.error = errorOverALayer(std::hypot(own.error, levels[i].error), lod.shapeError, plan.layerGap, geometry.bounds);
    for (GpuCluster& cluster : clusters[i]) cluster.triangles += lod.firstTriangle << CLUSTER_BITS;
    mesh.clusters.insert(mesh.clusters.end(), clusters[i].begin(), clusters[i].end());
    mesh.indices.insert(mesh.indices.end(), levels[i].indices.begin(), levels[i].indices.end());
  }
  mesh.lods.push_back(end());
  return mesh;
}

}  // namespace kerare
