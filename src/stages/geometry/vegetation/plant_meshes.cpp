#include "stages/geometry/vegetation/plant_meshes.hpp"

#include <algorithm>
#include <bit>

#include "world/plain_clusters.hpp"

namespace kerare {
namespace {

void appendPlantVertices(std::vector<GpuPlantVertex>& all, const PlantLevel::Part& part, const ClusteredMesh& mesh) {
  for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
    const GpuVertex& vertex = mesh.vertices[i];
    const vec3 next = part.next[i];
    all.push_back({vertex.xy,
                   {part.geometry.positions[i].z, part.leafy ? 1.0F : 0.0F},
                   {next.x, next.y},
                   {std::bit_cast<uint>(next.z), vertex.zNormal.y},
                   vertex.uv,
                   vertex.tangentColor});
  }
}

/// Few leaves will do. Wood is whole but a little thinner, so that rays from the bent surface do not start inside it.
GeometryRef tracedPart(const std::vector<PlantLevel>& levels, uint part, float inset) {
  const std::size_t maximum = levels[0].parts[part].leafy ? 1000 : 8000;
  const auto isFew = [&](const PlantLevel& level) { return level.parts[part].geometry.triangleCount() <= maximum; };
  PlantLevel::Part chosen = std::ranges::find_if(levels, isFew)->parts[part];
  Geometry& geometry = chosen.geometry;
  for (std::size_t i = 0; !chosen.leafy && i < geometry.positions.size(); ++i) {
    geometry.positions[i] -= geometry.normals[i] * inset;
    geometry.bounds.add(dvec3(geometry.positions[i]));
  }
  return geometry.indices.empty() ? nullptr : std::make_shared<const Geometry>(std::move(geometry));
}

}  // namespace

PlantMeshes::PlantMeshes(const gpu::Device& device, ProceduralMemory& memory, const Plant& plant, float sway,
                         bool castsShadows)
    : device_(device), memory_(memory) {
  const std::vector<PlantLevel> levels = buildPlantLevels(plant);
  const auto firstMerged = std::ranges::find_if(levels, &PlantLevel::merges);
  for (uint part = 0; part < plant.parts.size(); ++part) {
    if (firstMerged != levels.begin()) addShared({levels.begin(), firstMerged}, part, sway, castsShadows);
    traced.push_back(tracedPart(levels, part, sway / 8));
  }
  for (auto level = firstMerged; level != levels.end(); ++level) {
    if (!level->merges()) continue;
    merged.push_back({.leafSize = level->leafSize});
    for (const PlantLevel::Part& part : level->parts) merged.back().parts.push_back(makePattern(part));
  }
}

ProceduralMemory::Ref PlantMeshes::store(ByteSpan bytes) {
  ProceduralMemory::Ref range = held_.emplace_back(memory_.allocate(device_, bytes.size()));
  memory_.write(*range, 0, bytes);
  return range;
}

void PlantMeshes::addShared(std::span<const PlantLevel> levels, uint part, float sway, bool castsShadows) {
  // At the usual `lod.error`, a level then takes over where its leaves span 5 pixels, or 4 texels of a shadow map.
  constexpr float errorPerLeaf = 1 / 20.0F;
  constexpr float shapeErrorPerLeaf = 1 / 26.0F;
  std::vector<GpuPlantVertex> vertices;
  std::vector<uint> indices;
  std::vector<GpuCluster> clusters;
  GpuMesh header{};
  const auto beginLevel = [&](float error, float shapeError) {
    header.lods[header.lodCount] = {static_cast<uint>(clusters.size()), static_cast<uint>(indices.size() / 3), error,
                                    castsShadows ? shapeError : -1e-30F};
  };
  for (const PlantLevel& level : levels.first(std::min<std::size_t>(levels.size(), MAX_LODS - 1))) {
    const float size = header.lodCount > 0 ? level.leafSize : 0;
    beginLevel(size * errorPerLeaf, size * shapeErrorPerLeaf);
    ++header.lodCount;
    if (level.parts[part].geometry.indices.empty()) continue;
    const ClusteredMesh mesh = buildPlainClusters(level.parts[part].geometry);
    header.flags |= mesh.flags;
    for (GpuCluster cluster : mesh.clusters) {
      cluster.extent += sway;
      cluster.cone = CONE_OF_ALL_DIRECTIONS;
      cluster.triangles += static_cast<uint>(indices.size() / 3) << CLUSTER_BITS;
      clusters.push_back(cluster);
    }
    for (const uint index : mesh.indices) indices.push_back(index + static_cast<uint>(vertices.size()));
    appendPlantVertices(vertices, level.parts[part], mesh);
  }
  if (vertices.empty()) return;
  beginLevel(1e30F, 1e30F);
  if (!castsShadows) {
    // An empty last level, which only shadows ever choose.
    ++header.lodCount;
    beginLevel(1e30F, 1e30F);
  }
  header.clusters = store(gpu::bytesOf(clusters))->address();
  header.indices = store(gpu::bytesOf(indices))->address();
  const gpu::Address mesh = store(gpu::bytesOfValue(header))->address();
  const gpu::Address source = store(gpu::bytesOf(vertices))->address();

  Shared& own = shared.emplace_back(Shared{part});
  const GpuLod& afterTwo = header.lods[std::min(2U, header.lodCount)];
  const std::size_t bytes = vertices.size() * sizeof(GpuVertex);
  for (uint variant = 0; variant < PLANT_VARIANTS; ++variant) {
    const gpu::Address now = held_.emplace_back(memory_.allocate(device_, 2 * bytes))->address();
    own.variants[variant] = std::make_shared<const ProceduralMesh>(
        ProceduralMesh{mesh, now, sway > 0 ? now + bytes : 0, afterTwo.firstCluster, afterTwo.firstTriangle});
    sharedJobs.push_back({source, now, now + bytes, 0, static_cast<uint>(vertices.size()), variant});
  }
}

PlantMeshes::Pattern PlantMeshes::makePattern(const PlantLevel::Part& part) {
  if (part.geometry.indices.empty()) return {};
  const ClusteredMesh mesh = buildPlainClusters(part.geometry);
  std::vector<GpuPlantVertex> vertices;
  appendPlantVertices(vertices, part, mesh);
  const auto count = static_cast<uint>(vertices.size());
  std::vector<uint> indices;
  for (uint plant = 0; plant < CELL_PLANTS; ++plant) {
    for (const uint index : part.geometry.indices) indices.push_back(plant * count + index);
  }
  return {store(gpu::bytesOf(vertices)), store(gpu::bytesOf(indices)), count,
          static_cast<uint>(part.geometry.triangleCount()), mesh.flags};
}

}  // namespace kerare
