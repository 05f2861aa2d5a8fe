#include "stages/geometry/terrain/terrain.hpp"

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

constexpr ivec2 clusterSquares(8, 4);
constexpr int sectorClusters = SECTOR_SQUARES * SECTOR_SQUARES * 2 / CLUSTER_TRIANGLES;

ivec2 firstSquareOfCluster(int cluster) {
  constexpr int across = SECTOR_SQUARES / clusterSquares.x;
  return ivec2(cluster % across, cluster / across) * clusterSquares;
}

void addGridSquare(std::vector<uint>& indices, ivec2 square, int pitch) {
  for (const int corner : {0, pitch, pitch + 1, 0, pitch + 1, 1})
    indices.push_back(static_cast<uint>(square.y * pitch + square.x + corner));
}

std::vector<uint> sectorIndices() {
  std::vector<uint> indices;
  for (int cluster = 0; cluster < sectorClusters; ++cluster) {
    for (int i = 0; i < clusterSquares.x * clusterSquares.y; ++i) {
      addGridSquare(indices, firstSquareOfCluster(cluster) + ivec2(i % clusterSquares.x, i / clusterSquares.x),
                    SECTOR_SQUARES + 1);
    }
  }
  return indices;
}

/// A texel for each square of the grid.
Texture normalTextureOf(const Ground& ground) {
  Bitmap bitmap{static_cast<uint>(ground.last.x), static_cast<uint>(ground.last.y), {}};
  bitmap.rgba.resize(std::size_t{4} * bitmap.width * bitmap.height, 255);
  parallelFor(bitmap.height, [&](std::size_t row) {
    for (std::size_t column = 0; column < bitmap.width; ++column) {
      const ivec2 at(column, row);
      const vec3 normal = glm::normalize(glm::cross(ground.point(at + ivec2(0, 1)) - ground.point(at + ivec2(1, 0)),
                                                    ground.point(at + 1) - ground.point(at)));
      const vec3 bytes = vec3(normal.x, -normal.z, normal.y) * 127.5F + 128.0F;
      for (std::size_t c = 0; c < 3; ++c)
        bitmap.rgba[4 * (row * bitmap.width + column) + c] = static_cast<std::uint8_t>(bytes[static_cast<int>(c)]);
    }
  });
  return {std::make_shared<const Bitmap>(std::move(bitmap)), Texture::Wrap::Clamp, Texture::Wrap::Clamp};
}

GeometryRef groundGeometry(const Ground& ground, ivec2 first, ivec2 squares) {
  Geometry geometry;
  for (int y = 0; y <= squares.y; ++y) {
    for (int x = 0; x <= squares.x; ++x) {
      const vec3 point = ground.point(first + ivec2(x, y));
      geometry.positions.push_back(point);
      geometry.normals.push_back(ground.normal(first + ivec2(x, y)));
      geometry.uv0.push_back(vec2(first + ivec2(x, y)) / vec2(ground.last));
      geometry.bounds.add(dvec3(point));
      if (x < squares.x && y < squares.y) addGridSquare(geometry.indices, {x, y}, squares.x + 1);
    }
  }
  return std::make_shared<const Geometry>(std::move(geometry));
}

}  // namespace

TerrainStage::TerrainStage(const Terrain& terrain, Uploader& uploader)
    : source_(terrain),
      ground_(terrain),
      material_(terrain.material),
      heights_(uploader.buffer(gpu::bytesOf(ground_.heights))),
      indices_(uploader.buffer(gpu::bytesOf(sectorIndices()))) {
  material_.normalTexture = normalTextureOf(ground_);
  material_.normalScale = 1;
  while (SECTOR_SQUARES << topLevel_ < std::max(ground_.last.x, ground_.last.y)) ++topLevel_;
}

TerrainStage::Sector TerrainStage::makeSector(const gpu::Device& device, ivec2 first, int level) {
  // A vertex may slide back by up to three of the sector's squares.
  constexpr int slide = 3;
  std::vector<GpuCluster> clusters;
  Box bounds;
  for (int cluster = 0; cluster < sectorClusters; ++cluster) {
    Box box;
    for (int y = -slide; y <= clusterSquares.y; ++y) {
      for (int x = -slide; x <= clusterSquares.x; ++x)
        box.add(dvec3(ground_.point(first + (firstSquareOfCluster(cluster) + ivec2(x, y)) * (1 << level))));
    }
    clusters.push_back(clusterAround(box, clusters.size() * CLUSTER_TRIANGLES, CLUSTER_TRIANGLES));
    bounds.add(box);
  }

  constexpr std::size_t verticesAt = sizeof(GpuMesh) + sectorClusters * sizeof(GpuCluster);
  constexpr std::size_t triangles = std::size_t{sectorClusters} * CLUSTER_TRIANGLES;
  const ProceduralMemory::Ref memory = memory_.allocate(device, verticesAt + SECTOR_VERTICES * sizeof(GpuVertex));
  const float geometricError =
      0.05F * std::max(ground_.spacing.x, ground_.spacing.y) * static_cast<float>((1 << level) - 1);
  // A sliver of a morph can seem to face away and yet cover a pixel, so both sides are drawn.
  GpuMesh header =
      proceduralHeader(MESH_TANGENTS | MATERIAL_DOUBLE_SIDED, sectorClusters, triangles, geometricError, true);
  header.clusters = memory->address() + sizeof(GpuMesh);
  header.indices = indices_->address();
  memory_.write(*memory, 0, gpu::bytesOfValue(header));
  memory_.write(*memory, sizeof(GpuMesh), gpu::bytesOf(clusters));
  const ProceduralMesh mesh{memory->address(), memory->address() + verticesAt, 0, sectorClusters, triangles};
  const Instance instance =
      instanceOf(std::make_shared<const ProceduralMesh>(mesh), bounds, 0, translation(toGlm(source_.position)));
  return {memory, {mesh.vertices, first, level}, std::make_shared<const std::vector<Instance>>(1, instance)};
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as there are levels
void TerrainStage::visit(const gpu::Device& device, ivec2 first, int level, std::map<Key, Sector>& chosen) {
  if (first.x >= ground_.last.x || first.y >= ground_.last.y) return;
  const vec2 low = ground_.corner + vec2(first) * ground_.spacing;
  const vec2 high = low + ground_.spacing * static_cast<float>(SECTOR_SQUARES << level);
  const vec2 eye(eye_.x, eye_.z);
  const float distance = std::hypot(glm::distance(eye, glm::clamp(eye, low, high)), eye_.y);
  if (level > 0 && distance < range_ * static_cast<float>(1 << (level - 1))) {
    for (int child = 0; child < 4; ++child)
      visit(device, first + ivec2(child % 2, child / 2) * (SECTOR_SQUARES << (level - 1)), level - 1, chosen);
    return;
  }
  const Key key{first.x, first.y, level};
  if (!chosen.insert(sectors_.extract(key)).inserted) chosen[key] = makeSector(device, first, level);
}

std::vector<InstanceGroup> TerrainStage::select(Uploader& uploader, dvec3 eye, double angle) {
  vec3 local = eye - toGlm(source_.position);
  local.y = std::max(local.y - static_cast<float>(ground_.bounds.high.y), 0.0F);
  // With less than four sectors to a level's range, a sector could meet one that is two levels coarser.
  const auto squares = static_cast<float>(glm::clamp(2 / angle, 4.0 * SECTOR_SQUARES, 32.0 * SECTOR_SQUARES));
  const float range = squares * std::max(ground_.spacing.x, ground_.spacing.y);
  if (local != eye_ || range != range_) {
    eye_ = local;
    range_ = range;
    stale_ = true;
    std::map<Key, Sector> chosen;
    visit(uploader.device(), ivec2(0), topLevel_, chosen);
    sectors_ = std::move(chosen);
    memory_.upload(uploader);
  }
  std::vector<InstanceGroup> groups;
  groups.reserve(sectors_.size());
  for (const auto& [key, sector] : sectors_) groups.push_back(sector.instances);
  return groups;
}

InstanceGroup TerrainStage::traced() {
  constexpr int side = 128;
  if (traced_) return traced_;
  std::vector<Instance> instances;
  for (int y = 0; y < ground_.last.y; y += side) {
    for (int x = 0; x < ground_.last.x; x += side) {
      instances.push_back({.geometry = groundGeometry(ground_, {x, y}, glm::min(ground_.last - ivec2(x, y), side)),
                           .worldFromObject = translation(toGlm(source_.position)),
                           .tracedOnly = true});
    }
  }
  return traced_ = std::make_shared<const std::vector<Instance>>(std::move(instances));
}

void TerrainStage::add(Graph& graph) {
  if (!std::exchange(stale_, false)) {
    graph.skip("terrain", "the eye has not moved, so the sectors of an earlier frame still hold");
    return;
  }
  std::vector<GpuSector> jobs;
  jobs.reserve(sectors_.size());
  for (const auto& [key, sector] : sectors_) jobs.push_back(sector.job);
  const Buffer list = graph.upload("terrain sectors", gpu::bytesOf(jobs));
  writeProcedural(graph, memory_, "terrain vertices", [&](const auto& newPass) {
    Pass pass = newPass();
    pass.dispatch(shaders::terrainVertices, TerrainParams{gpuGround(), pass.read(list), eye_, range_, topLevel_},
                  uvec2(divideUp(SECTOR_VERTICES, SECTOR_GROUP), jobs.size()));
  });
}

}  // namespace kerare
