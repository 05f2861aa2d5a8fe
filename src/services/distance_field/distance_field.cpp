#include "services/distance_field/distance_field.hpp"

#include <algorithm>

#include "services/distance_field/params.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"

namespace kerare {
namespace {

// A cascade moves in steps of this many voxels, and so always reaches this far less from the eye.
constexpr double cascadeStep = 16;
constexpr double sureReach = (FIELD_SIDE - cascadeStep) / 2 - 1;

bool overlap(const Box& a, const Box& b) {
  return glm::all(glm::lessThanEqual(a.low, b.high)) && glm::all(glm::lessThanEqual(b.low, a.high));
}

Box boxOfCascade(dvec3 low, double voxel) { return {low - voxel, low + voxel * FIELD_SIDE}; }

/// The clusters of the groups that a cut at one error opens, as far as the device holds them.
void listCutBatches(const PagedMesh& mesh, uint row, const dmat4& place, float error, const Box& cascade,
                    std::vector<GpuSeedBatch>& batches) {
  const auto enter = [&](const PagedMesh::Node& node) {
    return node.shapeError >= error && overlap(Box{node.low, node.high}.transformed(place), cascade);
  };
  mesh.walk(enter, [&](uint group) {
    for (uint i = 0; mesh.holds(group) && i < mesh.hierarchy().groups[group].clusters; ++i)
      batches.push_back({row, (mesh.firstClusterOf(group) + i) * CLUSTER_TRIANGLES, CLUSTER_TRIANGLES, error});
  });
}

/// The coarsest level of each instance that the voxels cannot tell from the finest.
std::vector<GpuSeedBatch> listSeedBatches(const World& world, const FieldGrid& grid) {
  const double voxel = grid.voxel;
  std::vector<GpuSeedBatch> batches;
  const Box cascade = boxOfCascade(grid.low, voxel);
  world.content().instances.forEach([&](uint row, const Instance& instance) {
    const Box box = world.bounds().at(row);
    if (box.radius() < voxel / 2 || (instance.moving && !grid.withMoving) || !overlap(box, cascade) ||
        instance.geometry->topology != Topology::Triangles ||
        (world.materials().flagsOf(instance.material) & MATERIAL_TRANSPARENT) != 0) {
      return;
    }
    const GpuMesh& mesh = world.meshes()[instance.geometry].header;
    const double allowed = 0.15 * voxel / maxComponent(scalesOf(instance.worldFromObject));
    const PagedMesh* pages = world.meshes()[instance.geometry].pages.get();
    if (pages != nullptr && !pages->held().empty() && mesh.lods[0].shapeError >= static_cast<float>(allowed)) {
      listCutBatches(*pages, row, instance.worldFromObject, static_cast<float>(allowed), cascade, batches);
      return;
    }
    uint lod = 0;
    while (lod + 1 < mesh.lodCount && static_cast<double>(mesh.lods[lod + 1].shapeError) < allowed) ++lod;
    const uint end = mesh.lods[std::min(lod + 1, mesh.lodCount)].firstTriangle;
    for (uint first = mesh.lods[lod].firstTriangle; first < end; first += LIST_GROUP)
      batches.push_back({row, first, std::min(LIST_GROUP, end - first)});
  });
  return batches;
}

void addFieldCascade(Graph& graph, const World& world, const FieldGrid& grid, Image distances, int column) {
  const Buffer points = graph.buffer("nearest points", nearestPointsBytes);
  addNearestPoints(graph, world, grid, points);
  Pass pass = graph.pass("store distance field");
  pass.fullscreen(
      shaders::storeField, SpreadFieldParams{pass.read(points)},
      Canvas{{{distances, gpu::Load::Keep}}, {uvec2(column * FIELD_SIDE, 0), {FIELD_SIDE, FIELD_SIDE * FIELD_SIDE}}});
}

}  // namespace

void addNearestPoints(Graph& graph, const World& world, const FieldGrid& grid, Buffer target) {
  const std::vector<GpuSeedBatch> batches = listSeedBatches(world, grid);
  Buffer points = batches.empty() ? target : graph.buffer("seed points", nearestPointsBytes);
  graph.pass("seed distance field").fill(points, NO_POINT);
  if (batches.empty()) return;
  const auto count = static_cast<uint>(batches.size());
  const Buffer list = graph.upload("seed batches", gpu::bytesOf(batches));
  Pass pass = graph.pass("seed distance field");
  const SeedFieldParams params{{world.instances(), 0, toFarPoint(grid.low)},
                               pass.read(list),
                               pass.write(points),
                               count,
                               static_cast<float>(grid.voxel)};
  pass.dispatch(shaders::seedField, params, groupsForList(count * LIST_GROUP));
  for (int axis = 0; axis < 3; ++axis, std::swap(points, target)) {
    Pass spread = graph.pass("spread distance field");
    spread.dispatch(shaders::spreadField, SpreadFieldParams{spread.read(points), spread.write(target), axis},
                    uvec2(FIELD_SIDE));
  }
}

DistanceField DistanceFieldStage::add(Graph& graph, const FrameContext& frame, double voxel, double reach,
                                      bool atOnce) {
  return update(graph, frame.world, frame.view.eye, voxel, reach, atOnce ? Follow::AtOnce : Follow::RoundRobin);
}

DistanceField DistanceFieldStage::addStill(Graph& graph, const World& world, dvec3 center, double voxel, double reach) {
  const Table<Instance>& instances = world.content().instances;
  const auto isStill = [](const Instance* instance) { return instance != nullptr && !instance->moving; };
  const bool changed = std::ranges::any_of(instances.changesSince(seen_), [&](uint row) {
    return isStill(instances.find(row)) || isStill(seen_.find(row));
  });
  seen_ = instances;
  for (Cascade& cascade : cascades_) cascade.revision = changed ? cascade.revision : world.revision();
  return update(graph, world, center, voxel, reach, Follow::StillOnly);
}

DistanceField DistanceFieldStage::update(Graph& graph, const World& world, dvec3 center, double voxel, double reach,
                                         Follow follow) {
  // Sizes come in steps, so that they seldom change as the camera moves.
  voxel = std::exp2(std::round(2 * std::log2(voxel)) / 2);
  const double octaves = std::max(std::ceil(std::log2(reach / (sureReach * voxel))), 0.0);
  const int count = 1 + std::min(static_cast<int>(std::ceil(octaves / 2)), MAX_FIELD_CASCADES - 1);
  if (cascades_.size() != static_cast<std::size_t>(count)) {
    cascades_.assign(static_cast<std::size_t>(count), {});
    image_ = graph.device().createImage({uvec2(count, FIELD_SIDE) * uint{FIELD_SIDE}, Format::Rg16f});
  }
  DistanceField field{graph.import("distance field", image_), {.count = count}};
  graph.layOut(field.distances, FIELD_SIDE);
  ++updates_;
  for (int i = 0; i < count; ++i) {
    Cascade& cascade = cascades_[static_cast<std::size_t>(i)];
    const double size = voxel * std::exp2(i == 0 ? 0 : octaves * i / (count - 1));
    const dvec3 low = (glm::round(center / (size * cascadeStep)) * cascadeStep - (FIELD_SIDE - 1) / 2.0) * size;
    const auto within = [&](const Box& box) {
      return box.radius() >= size / 2 && overlap(box, boxOfCascade(low, size));
    };
    cascade.stale = cascade.stale || std::ranges::any_of(world.changesSince(cascade.revision), within);
    cascade.revision = world.revision();
    if (cascade.low != low || cascade.voxel != size ||
        (cascade.stale && (follow != Follow::RoundRobin || updates_ % cascades_.size() == static_cast<uint>(i)))) {
      addFieldCascade(graph, world, {.low = low, .voxel = size, .withMoving = follow != Follow::StillOnly},
                      field.distances, i);
      cascade = {low, size, cascade.revision};
    }
    field.constants.cascades[i] = {low - center, static_cast<float>(size)};
  }
  return field;
}

}  // namespace kerare
