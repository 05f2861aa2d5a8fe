#include "stages/geometry/terrain/terrain.hpp"

#include "core/convert.hpp"
#include "shaders.hpp"
#include "stages/geometry/terrain/ground_materials.hpp"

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
  // And those of a wall.
  for (int square = 0; square < SECTOR_SQUARES; ++square) addGridSquare(indices, {square, 0}, SECTOR_SQUARES + 1);
  return indices;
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

/// The bottom of a block, and if they are wanted its walls in full detail.
GeometryRef blockGeometry(const Ground& ground, float bottom, bool walls) {
  Geometry geometry;
  const auto addCorner = [&](ivec2 at, bool low) {
    const vec3 point = ground.point(at);
    geometry.bounds.add(dvec3(geometry.positions.emplace_back(point.x, low ? bottom : point.y, point.z)));
    geometry.uv0.push_back(vec2(at) / vec2(ground.last));
  };
  const auto addQuad = [&](std::array<ivec2, 4> corners, bool level) {
    for (const uint corner : {0U, 2U, 3U, 0U, 3U, 1U})
      geometry.indices.push_back(static_cast<uint>(geometry.positions.size()) + corner);
    for (std::size_t i = 0; i < corners.size(); ++i) addCorner(corners[i], level || i >= 2);
  };
  addQuad({ivec2(0), ivec2(0, ground.last.y), ivec2(ground.last.x, 0), ground.last}, true);
  for (int side = 0; walls && side < 4; ++side) {
    const ivec2 way = wayOfWall(side);
    const ivec2 end = startOfWall((side + 1) % 4) / SECTOR_SQUARES * ground.last;
    for (ivec2 at = startOfWall(side) / SECTOR_SQUARES * ground.last; at != end; at += way)
      addQuad({at, at + way, at, at + way}, false);
  }
  return std::make_shared<const Geometry>(std::move(geometry));
}

}  // namespace

TerrainStage::TerrainStage(const Terrain& terrain, Uploader& uploader)
    : source_(terrain),
      ground_(terrain),
      materials_(groundMaterialsOf(terrain, ground_)),
      bottom_(static_cast<float>(ground_.bounds.low.y) - terrain.depth),
      heights_(uploader.buffer(gpu::bytesOf(ground_.heights))),
      indices_(uploader.buffer(gpu::bytesOf(sectorIndices()))) {
  if (const auto& holes = terrain.holeTexture)
    holes_ = uploader.image({holes->width, holes->height}, Format::Rgba8, {holes->rgba});
  if (terrain.depth > 0) {
    floor_ = std::make_shared<const std::vector<Instance>>(
        1, Instance{.geometry = blockGeometry(ground_, bottom_, false),
                    .material = static_cast<uint>(GroundMaterial::Walls),
                    .worldFromObject = translation(toGlm(terrain.position))});
  }
  while (SECTOR_SQUARES << topLevel_ < std::max(ground_.last.x, ground_.last.y)) ++topLevel_;
}

uint TerrainStage::materialWithin(ivec2 first, ivec2 last) const {
  return static_cast<uint>(hasHoleWithin(source_, ground_, first, last) ? GroundMaterial::Holed : GroundMaterial::Top);
}

/// A top or a wall, whose clusters lie in these boxes.
Instance TerrainStage::addPiece(const gpu::Device& device, Sector& sector, GpuSector job, std::span<const Box> boxes,
                                uint material) {
  std::vector<GpuCluster> clusters;
  Box bounds;
  for (const Box& box : boxes) {
    clusters.push_back(clusterAround(box, clusters.size() * CLUSTER_TRIANGLES, CLUSTER_TRIANGLES));
    bounds.add(box);
  }
  const bool isWall = job.side >= 0;
  const std::size_t verticesAt = sizeof(GpuMesh) + clusters.size() * sizeof(GpuCluster);
  const std::size_t triangles = clusters.size() * CLUSTER_TRIANGLES;
  const std::size_t vertices = isWall ? 2 * (SECTOR_SQUARES + 1) : SECTOR_VERTICES;
  const ProceduralMemory::Ref memory =
      sector.memory.emplace_back(memory_.allocate(device, verticesAt + vertices * sizeof(GpuVertex)));
  // Never none, or shadows would take each triangle for a wall, and its creases for that wall's end.
  const float geometricError =
      0.05F * std::max(ground_.spacing.x, ground_.spacing.y) * (static_cast<float>(1 << job.level) - 0.99F);
  // A sliver of a morph can seem to face away and yet cover a pixel, so both sides are drawn.
  GpuMesh header = proceduralHeader((isWall ? 0 : MESH_TANGENTS) | MATERIAL_DOUBLE_SIDED, clusters.size(), triangles,
                                    geometricError, true);
  header.clusters = memory->address() + sizeof(GpuMesh);
  header.indices = indices_->address() + (isWall ? sizeof(uvec3) * sectorClusters * CLUSTER_TRIANGLES : 0);
  memory_.write(*memory, 0, gpu::bytesOfValue(header));
  memory_.write(*memory, sizeof(GpuMesh), gpu::bytesOf(clusters));
  job.vertices = memory->address() + verticesAt;
  sector.jobs.push_back(job);
  const ProceduralMesh mesh{memory->address(), job.vertices, 0, clusters.size(), triangles};
  return instanceOf(std::make_shared<const ProceduralMesh>(mesh), bounds, material,
                    translation(toGlm(source_.position)));
}

TerrainStage::Sector TerrainStage::makeSector(const gpu::Device& device, ivec2 first, int level) {
  // A vertex may slide back by up to three of the sector's squares.
  constexpr int slide = 3;
  const auto boxOver = [&](ivec2 low, ivec2 high) {
    Box box;
    for (int y = low.y - slide; y <= high.y; ++y) {
      for (int x = low.x - slide; x <= high.x; ++x) box.add(dvec3(ground_.point(first + ivec2(x, y) * (1 << level))));
    }
    return box;
  };
  std::vector<Box> boxes(sectorClusters);
  for (int i = 0; i < sectorClusters; ++i)
    boxes[static_cast<uint>(i)] = boxOver(firstSquareOfCluster(i), firstSquareOfCluster(i) + clusterSquares);
  Sector sector;
  const ivec2 last = first + (SECTOR_SQUARES << level);
  std::vector instances{
      addPiece(device, sector, {0, first, level, -1}, boxes, materialWithin(first - (slide << level), last))};

  const std::array atTheEdge{last.y >= ground_.last.y, last.x >= ground_.last.x, first.y == 0, first.x == 0};
  for (int side = 0; source_.depth > 0 && side < 4; ++side) {
    if (!atTheEdge[static_cast<uint>(side)]) continue;
    const ivec2 start = startOfWall(side);
    const ivec2 end = startOfWall((side + 1) % 4);
    Box box = boxOver(glm::min(start, end), glm::max(start, end));
    box.low.y = bottom_;
    instances.push_back(
        addPiece(device, sector, {0, first, level, side}, {&box, 1}, static_cast<uint>(GroundMaterial::Walls)));
  }
  sector.instances = std::make_shared<const std::vector<Instance>>(std::move(instances));
  return sector;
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
  if (floor_) groups.push_back(floor_);
  return groups;
}

InstanceGroup TerrainStage::traced() {
  constexpr int side = 128;
  if (traced_) return traced_;
  std::vector<Instance> instances;
  for (int y = 0; y < ground_.last.y; y += side) {
    for (int x = 0; x < ground_.last.x; x += side) {
      instances.push_back({.geometry = groundGeometry(ground_, {x, y}, glm::min(ground_.last - ivec2(x, y), side)),
                           .material = materialWithin({x, y}, ivec2(x, y) + side),
                           .worldFromObject = translation(toGlm(source_.position)),
                           .tracedOnly = true});
    }
  }
  if (floor_) {
    Instance& block = instances.emplace_back(floor_->front());
    block.geometry = blockGeometry(ground_, bottom_, true);
    block.tracedOnly = true;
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
  for (const auto& [key, sector] : sectors_) jobs.insert(jobs.end(), sector.jobs.begin(), sector.jobs.end());
  const Buffer list = graph.upload("terrain sectors", gpu::bytesOf(jobs));
  writeProcedural(graph, memory_, "terrain vertices", [&](const auto& newPass) {
    Pass pass = newPass();
    pass.dispatch(shaders::terrainVertices,
                  TerrainParams{gpuGround(), pass.read(list), eye_, range_, topLevel_, bottom_},
                  uvec2(divideUp(SECTOR_VERTICES, SECTOR_GROUP), jobs.size()));
  });
}

}  // namespace kerare
