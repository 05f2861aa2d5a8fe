#include "stages/geometry/vegetation/vegetation.hpp"

#include <algorithm>
#include <cstring>

#include "core/convert.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

constexpr std::size_t maxCellsInADispatch = 4096;

vec2 bendingIn(dvec3 wind, float bending) {
  constexpr float maximum = 0.7F;
  const vec2 fraction = vec2(wind.x, wind.z) / 10.0F * bending;
  return fraction / std::max(glm::length(fraction) / maximum, 1.0F);
}

/// The sum of the leaning, the boughs and the leaves of bending.glsl.
float farthestSway(vec2 wind, float height) { return 1.6F * glm::length(wind) * height; }

}  // namespace

dvec3 strongestWindOf(const Outdoors& outdoors) {
  if (!outdoors.windField) return toGlm(outdoors.wind);
  const WindField& field = *outdoors.windField;
  float ofSources = 0;
  for (const WindSource& source : field.sources) ofSources = std::max(ofSources, std::abs(source.speed));
  const double speed = std::hypot(outdoors.wind.x, outdoors.wind.z) * (1 + 2 * double{field.gusts}) +
                       double{2 * field.turbulence + ofSources};
  return {speed > 0 ? std::exp2(std::ceil(2 * std::log2(speed)) / 2) : 0, 0, 0};
}

VegetationStage::VegetationStage(const Vegetation& vegetation, const Soil& soil, dvec3 wind, uint seed,
                                 Uploader& uploader)
    : source_(vegetation),
      soil_(soil),
      seed_(seed),
      height_(static_cast<float>(std::max(vegetation.plant->bounds.high.y, vegetation.plant->bounds.radius() / 100))),
      wind_(bendingIn(wind, vegetation.bending)),
      bounds_{vegetation.plant->bounds.low - double{farthestSway(wind_, height_)},
              vegetation.plant->bounds.high + double{farthestSway(wind_, height_)}},
      meshes_(uploader.device(), memory_, *vegetation.plant, farthestSway(wind_, height_), vegetation.castsShadows),
      animated_(vegetation.distance > 0 || (meshes_.shared.empty() && sways())) {
  if (const auto& mask = vegetation.maskTexture)
    mask_ = uploader.image({mask->width, mask->height}, Format::Rgba8, {mask->rgba});
}

dmat4 VegetationStage::placeOf(const GpuPlant& plant) const {
  const dvec2 rotation = plant.rotation * plant.scale;
  return {dvec4(rotation.x, 0, rotation.y, 0), dvec4(0, plant.scale, 0, 0), dvec4(-rotation.y, 0, rotation.x, 0),
          dvec4(soil_.position + dvec3(plant.position), 1)};
}

/// From the soil's position.
Box VegetationStage::boundsOf(const GpuPlant& plant) const {
  return bounds_.transformed(translation(-soil_.position) * placeOf(plant));
}

void VegetationStage::scatter(gpu::Commands& commands, const gpu::Device& device, std::span<const WordPair> keys) {
  GraphResources scratch(device);
  Graph graph(scratch);
  const Buffer cells = graph.upload("cells", gpu::bytesOf(keys));
  const Buffer plants = graph.buffer("plants", keys.size() * CELL_PLANTS * sizeof(GpuPlant));
  const Image mask = graph.import("density mask", mask_);
  const Image holes = graph.import("holes", soil_.holes);
  Pass pass = graph.pass("scatter plants");
  const auto pair = [](const std::array<float, 2>& values) { return vec2(values[0], values[1]); };
  const PlantScatterParams params{.ground = soil_.ground,
                                  .cells = pass.read(cells),
                                  .plants = pass.write(plants),
                                  .heights = pair(source_.heights),
                                  .slopeCosines = glm::cos(glm::radians(pair(source_.slopes))) + vec2(1e-6F, -1e-6F),
                                  .scales = pair(source_.scales),
                                  .spacing = 1 / std::sqrt(source_.density),
                                  .seed = seed_,
                                  .mask = pass.read(mask),
                                  .holes = pass.read(holes)};
  pass.dispatch(shaders::scatterPlants.with("MASKED", mask_ != nullptr).with("HOLED", holes), params,
                uvec2(CELL_PLANTS / PLANT_GROUP, keys.size()));
  ByteSpan found = graph.readback(plants);
  graph.run(commands);

  for (const WordPair key : keys) {
    Cell& cell = cells_[{key.x, key.y}];
    for (int i = 0; i < CELL_PLANTS; ++i, found = found.subspan(sizeof(GpuPlant))) {
      GpuPlant plant{};
      std::memcpy(&plant, found.data(), sizeof(plant));
      if (plant.scale > 0) cell.bounds.add(boundsOf(cell.plants.emplace_back(plant)));
    }
  }
}

void VegetationStage::keepCellsInReach(gpu::Commands& commands, const gpu::Device& device) {
  const double side = CELL_SIDE / std::sqrt(double{source_.density});
  const double reach = source_.distance > 0 ? double{source_.distance} : 1e30;
  const dvec2 eye = (dvec2(eye_.x, eye_.z) - dvec2(soil_.ground.corner)) / side;
  const auto isWithin = [&](Key key, double cells) {
    const dvec2 low(key.first, key.second);
    return glm::distance(eye, glm::clamp(eye, low, low + 1.0)) <= cells;
  };
  std::erase_if(cells_, [&](const auto& entry) { return !isWithin(entry.first, reach / side + 2); });
  if (soil_.bounds.distanceTo(eye_) > reach) return;

  const dvec2 last = glm::ceil(dvec2(soil_.ground.corner) * (-2 / side)) - 1.0;
  const ivec2 low = glm::clamp(glm::floor(eye - reach / side), dvec2(0), last);
  const ivec2 high = glm::clamp(glm::floor(eye + reach / side), dvec2(0), last);
  std::vector<WordPair> missing;
  for (int z = low.y; z <= high.y; ++z) {
    for (int x = low.x; x <= high.x; ++x) {
      if (isWithin({x, z}, reach / side) && !cells_.contains({x, z}))
        missing.push_back({static_cast<uint>(x), static_cast<uint>(z)});
    }
  }
  for (std::size_t first = 0; first < missing.size(); first += maxCellsInADispatch)
    scatter(commands, device, std::span(missing).subspan(first, std::min(maxCellsInADispatch, missing.size() - first)));
}

float VegetationStage::startOfLevel(std::size_t level) const {
  if (level == meshes_.merged.size()) return 1e30F;
  if (level == 0 && meshes_.shared.empty()) return 0;
  const auto start = static_cast<float>(double{meshes_.merged[level].leafSize} / angle_);
  // Only merged plants can thin out.
  return level == 0 && source_.distance > 0 ? std::min(start, THINNING_START * source_.distance) : start;
}

void VegetationStage::blow(const Outdoors& outdoors) {
  if (field_ != outdoors.windField || meanWind_ != toGlm(outdoors.wind)) ++moment_;
  field_ = outdoors.windField;
  meanWind_ = toGlm(outdoors.wind);
}

std::vector<uint> VegetationStage::findBlown(const Cell& cell) const {
  constexpr std::size_t mostInACell = 16;
  std::vector<uint> blown;
  if (!field_ || field_->sources.empty() || !sways()) return blown;
  for (uint i = 0; i < cell.plants.size() && blown.size() < mostInACell; ++i) {
    const auto reaches = [&](const WindSource& source) {
      return glm::distance(toGlm(source.position) - soil_.position, dvec3(cell.plants[i].position)) <
             double{source.radius};
    };
    if (std::ranges::any_of(field_->sources, reaches)) blown.push_back(i);
  }
  return blown;
}

void VegetationStage::separatePlants(const gpu::Device& device, Cell& cell) {
  cell.blown = findBlown(cell);
  cell.blownJobs.clear();
  cell.memory.clear();
  std::vector<Instance> instances;
  for (uint i = 0; i < cell.plants.size(); ++i) {
    const GpuPlant& plant = cell.plants[i];
    for (std::size_t k = 0; k < meshes_.shared.size(); ++k) {
      std::shared_ptr<const ProceduralMesh> mesh = meshes_.shared[k].variants[plant.variant];
      if (std::ranges::binary_search(cell.blown, i)) {
        GpuPlantJob& job = cell.blownJobs.emplace_back(meshes_.sharedJobs[k * PLANT_VARIANTS + plant.variant]);
        const std::size_t bytes = job.vertexCount * sizeof(GpuVertex);
        const ProceduralMemory::Ref own =
            cell.memory.emplace_back(memory_.allocate(device, 2 * bytes + sizeof(GpuPlant)));
        memory_.write(*own, 2 * bytes, gpu::bytesOfValue(plant));
        job.vertices = own->address();
        job.previous = job.vertices + bytes;
        job.plants = job.previous + bytes;
        job.alone = 1;
        mesh = std::make_shared<const ProceduralMesh>(
            ProceduralMesh{mesh->mesh, job.vertices, job.previous, mesh->clusters, mesh->triangles});
      }
      instances.push_back(instanceOf(mesh, bounds_, meshes_.shared[k].part, placeOf(plant)));
    }
  }
  cell.instances = std::make_shared<const std::vector<Instance>>(std::move(instances));
}

void VegetationStage::mergePlants(const gpu::Device& device, Cell& cell) {
  const auto level = static_cast<std::size_t>(cell.level);
  const std::size_t count = cell.plants.size();
  const ProceduralMemory::Ref plants = cell.memory.emplace_back(memory_.allocate(device, count * sizeof(GpuPlant)));
  memory_.write(*plants, 0, gpu::bytesOf(cell.plants));
  std::vector<Instance> instances;
  for (uint part = 0; part < meshes_.merged[level].parts.size(); ++part) {
    const PlantMeshes::Pattern& pattern = meshes_.merged[level].parts[part];
    if (pattern.triangles == 0) continue;
    const std::size_t together = CLUSTER_TRIANGLES / pattern.triangles;
    std::vector<GpuCluster> clusters;
    for (std::size_t first = 0; first < count; first += together) {
      const auto members = std::span(cell.plants).subspan(first, std::min(together, count - first));
      Box box;
      for (const GpuPlant& plant : members) box.add(boundsOf(plant));
      clusters.push_back(clusterAround(box, first * pattern.triangles, members.size() * pattern.triangles));
    }

    const std::size_t verticesAt = sizeof(GpuMesh) + clusters.size() * sizeof(GpuCluster);
    const std::size_t bytes = count * pattern.vertexCount * sizeof(GpuVertex);
    const ProceduralMemory::Ref memory =
        cell.memory.emplace_back(memory_.allocate(device, verticesAt + bytes * (animated_ ? 2 : 1)));
    const gpu::Address vertices = memory->address() + verticesAt;
    const ProceduralMesh mesh{memory->address(), vertices, animated_ && sways() ? vertices + bytes : 0, clusters.size(),
                              count * pattern.triangles};
    GpuMesh header = proceduralHeader(pattern.flags, mesh.clusters, mesh.triangles, meshes_.merged[level].leafSize / 13,
                                      source_.castsShadows);
    header.clusters = memory->address() + sizeof(GpuMesh);
    header.indices = pattern.indices->address();
    memory_.write(*memory, 0, gpu::bytesOfValue(header));
    memory_.write(*memory, sizeof(GpuMesh), gpu::bytesOf(clusters));
    cell.jobs.push_back({pattern.vertices->address(), vertices, vertices + bytes, plants->address(),
                         pattern.vertexCount, static_cast<uint>(count)});
    instances.push_back(
        instanceOf(std::make_shared<const ProceduralMesh>(mesh), cell.bounds, part, translation(soil_.position)));
  }
  cell.instances = std::make_shared<const std::vector<Instance>>(std::move(instances));
}

std::vector<InstanceGroup> VegetationStage::select(gpu::Commands& commands, Uploader& uploader, dvec3 eye,
                                                   double angle) {
  const bool moved = eye - soil_.position != eye_ || angle != angle_;
  eye_ = eye - soil_.position;
  angle_ = angle;
  if (moved) {
    ++moment_;
    keepCellsInReach(commands, uploader.device());
  }
  std::vector<InstanceGroup> groups;
  for (auto& [key, cell] : cells_) {
    if (moved && !cell.plants.empty()) {
      const auto distance = static_cast<float>(cell.bounds.distanceTo(eye_));
      std::size_t begun = 0;
      while (distance >= startOfLevel(begun)) ++begun;
      const int level = source_.distance > 0 && distance > source_.distance ? absent : static_cast<int>(begun) - 1;
      if (level != cell.level) {
        cell = {std::move(cell.plants), cell.bounds, cell.traced, level};
        if (level == separate) separatePlants(uploader.device(), cell);
        if (level >= 0) mergePlants(uploader.device(), cell);
      }
    }
    if (cell.level == separate && findBlown(cell) != cell.blown) separatePlants(uploader.device(), cell);
    if (cell.instances) groups.push_back(cell.instances);
  }
  memory_.upload(uploader);
  return groups;
}

std::vector<InstanceGroup> VegetationStage::traced() {
  std::vector<InstanceGroup> groups;
  // What comes and goes with the eye must not call for a new bake.
  const bool passing = source_.distance > 0;
  for (auto& [key, cell] : cells_) {
    const bool thinned = passing && cell.bounds.distanceTo(eye_) > double{THINNING_START * source_.distance};
    if (!source_.castsShadows || cell.plants.empty() || thinned) continue;
    std::vector<Instance> instances;
    for (uint part = 0; !cell.traced && part < meshes_.traced.size(); ++part) {
      for (std::size_t i = 0; meshes_.traced[part] && i < cell.plants.size(); ++i) {
        instances.push_back({.geometry = meshes_.traced[part],
                             .material = part,
                             .worldFromObject = placeOf(cell.plants[i]),
                             .moving = passing,
                             .tracedOnly = true});
      }
    }
    if (!cell.traced) cell.traced = std::make_shared<const std::vector<Instance>>(std::move(instances));
    groups.push_back(cell.traced);
  }
  return groups;
}

void VegetationStage::listSwaying(double reach, std::vector<Box>& boxes) const {
  if (!sways() || !source_.castsShadows) return;
  for (const auto& [key, cell] : cells_) {
    if (!cell.instances || cell.bounds.distanceTo(eye_) > reach) continue;
    if (cell.level == separate) {
      for (const GpuPlant& plant : cell.plants) boxes.push_back(bounds_.transformed(placeOf(plant)));
    } else if (animated_) {
      boxes.push_back(cell.bounds.transformed(translation(soil_.position)));
    }
  }
}

}  // namespace kerare
