#include "services/rays/ray_scene.hpp"

#include <algorithm>

#include "core/build_options.hpp"
#include "core/error.hpp"

namespace kerare {
namespace {

bool isSolid(const World& world, uint material) {
  return (world.materials().flagsOf(material) & (MATERIAL_CUT_OUT | MATERIAL_TRANSPARENT)) == 0;
}

std::optional<TracedInstance> traceable(const World& world, uint row, dvec3 anchor, bool shell, bool withMoving) {
  const Instance* instance = world.content().instances.find(row);
  if (instance == nullptr || world.bounds().at(row).empty() || (instance->moving && !withMoving)) return std::nullopt;
  const MeshStore::Entry& mesh = world.meshes()[instance->geometry];
  if (instance->geometry->topology != Topology::Triangles || mesh.traced().indices->empty()) return std::nullopt;
  dmat4 transform = translation(-anchor) * instance->worldFromObject * translation(mesh.origin);
  // Rays are carried into the mesh's space, so one that is squashed flat gets a little thickness.
  const dvec3 lengths = scalesOf(transform);
  for (int axis = 0; axis < 3; ++axis) {
    const dvec3 across = glm::cross(dvec3(transform[(axis + 1) % 3]), dvec3(transform[(axis + 2) % 3]));
    if (lengths[axis] == 0) transform[axis] = dvec4(normalizeOr(across, dvec3(0)) * (1e-5 * maxComponent(lengths)), 0);
  }
  if (!(std::abs(glm::determinant(dmat3(transform))) > 1e-36)) return std::nullopt;
  return TracedInstance{.geometry = mesh.traced().geometry,
                        .indices = mesh.traced().indices,
                        .pose = instance->pose,
                        .origin = mesh.origin,
                        .anchoredFromObject = transform,
                        .material = instance->material,
                        .moving = instance->moving,
                        .solid = !shell && instance->castsShadows && isSolid(world, instance->material),
                        .shell = shell,
                        .castsShadows = instance->castsShadows,
                        .clearance = instance->rayClearance};
}

std::vector<std::shared_ptr<const void>> tracedCuts(const World& world) {
  std::vector<std::shared_ptr<const void>> cuts;
  for (const MeshStore::Entry* mesh : world.meshes().paged()) cuts.push_back(mesh->traced().indices);
  return cuts;
}

}  // namespace

bool tracesOnDevice(const RaySettings& settings, const gpu::Capabilities& device) {
  if (settings.backend == RaySettings::Backend::Auto)
    return device.rayQueries && !(device.isCpu && isBuiltWith("KERARE_EMBREE"));
  if (settings.backend == RaySettings::Backend::Device && !device.rayQueries)
    fail(Error::Kind::Device, "rays.tracer is 'device', but {} has no ray queries", device.name);
  return settings.backend == RaySettings::Backend::Device;
}

std::vector<uint> openShells(const World& world, dvec3 viewer) {
  std::vector<uint> shells;
  for (const uint row : world.insideOut()) {
    const uint flags = world.materials().flagsOf(world.content().instances[row].material);
    if ((flags & MATERIAL_DOUBLE_SIDED) == 0 && world.bounds().at(row).distanceTo(viewer) > 0) shells.push_back(row);
  }
  return shells;
}

std::vector<uint> RayScene::findChanges(const std::vector<uint>& shells) const {
  const Content& content = world_->content();
  std::vector<uint> changed = content.instances.changesSince(instances_);
  std::ranges::set_symmetric_difference(shells, shells_, std::back_inserter(changed));
  if (!content.materials.changesSince(scene_.materials).empty()) {
    for (uint row = 0; row < scene_.instances.size(); ++row) {
      const auto& known = scene_.instances[row];
      if (known && !known->shell && known->castsShadows && known->solid != isSolid(*world_, known->material))
        changed.push_back(row);
    }
  }
  const bool recut = tracedCuts(*world_) != cuts_;
  for (uint row = 0; recut && row < scene_.instances.size(); ++row) {
    const Instance* instance = content.instances.find(row);
    const auto& known = scene_.instances[row];
    if (instance != nullptr && known && known->indices != world_->meshes()[instance->geometry].traced().indices)
      changed.push_back(row);
  }
  std::ranges::sort(changed);
  changed.erase(std::ranges::unique(changed).begin(), changed.end());
  return changed;
}

void RayScene::update(Graph& graph, const World& world, const RaySettings& settings, const RayScope& scope) {
  world_ = &world;
  const bool onDevice = tracesOnDevice(settings, graph.device().capabilities());
  // Far from the anchor, floats place points too coarsely.
  const bool adrift = scope.surroundings.distanceTo(scene_.anchor) > 4 * scope.surroundings.radius();
  if (!tracer_ || onDevice != onDevice_ || adrift) {
    scene_ = {.anchor = scope.surroundings.center()};
    instances_ = {};
    shells_.clear();
    bulbs_.clear();
    onDevice_ = onDevice;
    tracer_ = onDevice ? makeDeviceTracer(scene_) : makeHostTracer(scene_);
  }

  std::vector<uint> shells = openShells(world, scope.viewer);
  changed_ = findChanges(shells);
  if (!changed_.empty()) scene_.instances.resize(std::max<std::size_t>(scene_.instances.size(), changed_.back() + 1));
  for (const uint row : changed_) {
    scene_.instances[row] =
        traceable(world, row, scene_.anchor, std::ranges::binary_search(shells, row), scope.withMoving);
  }
  for (const uint row : changed_) noteBulb(row);
  if (!world.content().materials.changesSince(scene_.materials).empty()) {
    for (uint row = 0; row < scene_.instances.size(); ++row) noteBulb(row);
  }
  scene_.materials = world.content().materials;
  scene_.viewer = scope.viewer - scene_.anchor;
  instances_ = world.content().instances;
  shells_ = std::move(shells);
  cuts_ = tracedCuts(world);
  tracer_->update(graph, world, changed_);
}

void RayScene::noteBulb(uint row) {
  constexpr double largestRadius = 0.3;
  const std::optional<TracedInstance>& instance = scene_.instances[row];
  bulbs_.erase(row);
  if (instance && (world_->materials().flagsOf(instance->material) & (MATERIAL_EMISSIVE | MATERIAL_UNLIT)) != 0 &&
      world_->bounds().at(row).radius() < largestRadius) {
    bulbs_.insert(row);
  }
}

double RayScene::shadowRayBiasAt(dvec3 lamp) const {
  double bias = std::min(0.01, world_->bounds().all().radius() / 512);
  for (const uint row : bulbs_) {
    const Box box = world_->bounds().at(row);
    if (box.distanceTo(lamp) == 0) bias = std::max(bias, farthestDistance(box, lamp));
  }
  return bias;
}

RayBuffers RayScene::buffers(Graph& graph, const std::string& name, uint capacity, RayQuery query) const {
  using gpu::Memory;
  const bool shared = !onDevice_ && graph.device().capabilities().isCpu;
  return {graph.buffer(name, capacity * sizeof(GpuRay), shared ? Memory::Readback : Memory::Device),
          graph.buffer(name + " hits", capacity * bytesOfAResult(query), shared ? Memory::Upload : Memory::Device),
          query};
}

}  // namespace kerare
