#include "stages/effects/particles/model_particles.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "scene/effect_bounds.hpp"
#include "scene/ground.hpp"
#include "scene/plant.hpp"
#include "services/deform/procedural_meshes.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/plain_clusters.hpp"

namespace kerare {
namespace {

struct ModelSimulation : ParticleStage {};

double floorOf(const Content& content) {
  Box box = content.outdoors ? boundsOf(*content.outdoors) : Box();
  content.instances.forEach([&](uint, const Instance& instance) {
    if (instance.visible && !instance.moving) box.add(instance.bounds());
  });
  return box.empty() ? -1e30 : box.low.y;
}

/// The farthest that its vector field can move a particle, by its pull or by the speed that crossing it gives.
double pushOfField(const ParticleEmitter& emitter, const Draught& draught) {
  if (!emitter.field) return 0;
  const auto [least, greatest] = std::ranges::minmax(emitter.field->xyz);
  const double pull = std::max(-least, greatest) * std::abs(emitter.fieldStrength);
  const double life = emitter.life.high;
  const double fastest =
      std::sqrt(4 * pull * glm::distance(toGlm(emitter.field->bounds.low), toGlm(emitter.field->bounds.high)));
  const Flightpath path(emitter, draught, life);
  return std::min(pull * path.pulled, fastest * life);
}

}  // namespace

ModelParticles::Swarm ModelParticles::makeSwarm(const PlacedEffect& placed, uint slots, const gpu::Device& device) {
  const auto& emitter = placed.as<ParticleEmitter>();
  Swarm swarm{emitter.model, slots, placed.worldFromEffect[3]};
  const Box& bounds = emitter.model->bounds;
  const double side = 2 * maxComponent(bounds.halfSize());
  for (const Plant::Part& source : emitter.model->parts) {
    const ClusteredMesh one = buildPlainClusters(*source.geometry);
    const std::size_t triangles = one.indices.size() / 3;
    std::vector<uint> indices;
    std::vector<GpuCluster> clusters;
    for (uint slot = 0; slot < slots; ++slot) {
      for (const uint index : one.indices) indices.push_back(index + slot * static_cast<uint>(one.vertices.size()));
      for (const GpuCluster& cluster : one.clusters) {
        clusters.push_back({.cone = CONE_OF_ALL_DIRECTIONS,
                            .triangles = cluster.triangles + (slot * static_cast<uint>(triangles) << CLUSTER_BITS)});
      }
    }
    const std::size_t modelBytes = one.vertices.size() * sizeof(GpuVertex);
    const std::size_t clustersAt = sizeof(GpuMesh) + modelBytes * (1 + 2 * std::size_t{slots});
    const std::size_t indicesAt = clustersAt + clusters.size() * sizeof(GpuCluster);
    Part& part = swarm.parts.emplace_back(Part{memory_.allocate(device, indicesAt + indices.size() * sizeof(uint))});
    const gpu::Address start = part.memory->address();
    part.params = {.source = start + sizeof(GpuMesh),
                   .vertices = start + sizeof(GpuMesh) + modelBytes,
                   .previous = start + sizeof(GpuMesh) + modelBytes * (1 + slots),
                   .clusters = start + clustersAt,
                   .center = bounds.center() - dvec3(one.origin),
                   .perSide = static_cast<float>(1 / side),
                   .reach = static_cast<float>(bounds.radius() / side),
                   .slots = slots,
                   .vertexCount = static_cast<uint>(one.vertices.size()),
                   .clusterCount = static_cast<uint>(one.clusters.size())};
    part.mesh = std::make_shared<const ProceduralMesh>(
        ProceduralMesh{start, part.params.vertices, part.params.previous, clusters.size(), slots * triangles});
    GpuMesh header = proceduralHeader(one.flags, clusters.size(), slots * triangles, 0, true);
    header.clusters = start + clustersAt;
    header.indices = start + indicesAt;
    memory_.write(*part.memory, 0, gpu::bytesOfValue(header));
    memory_.write(*part.memory, sizeof(GpuMesh), gpu::bytesOf(one.vertices));
    // A survey of textures may draw them before they are first placed.
    memory_.write(*part.memory, sizeof(GpuMesh) + modelBytes, Bytes(modelBytes * slots));
    memory_.write(*part.memory, clustersAt, gpu::bytesOf(clusters));
    memory_.write(*part.memory, indicesAt, gpu::bytesOf(indices));
  }
  return swarm;
}

/// Bounds set the scale of a scene, so those of particles that come to rest must not reach as far as they could fall.
void ModelParticles::bound(Swarm& swarm, const PlacedEffect& placed, const Content& content) const {
  const auto& emitter = placed.as<ParticleEmitter>();
  const Draught draught(content.outdoors.get());
  const double life = emitter.life.high;
  const double floor = emitter.collision == ParticleEmitter::Collision::None ? -1e30 : floor_.value_or(-1e30);
  Box box = boundsOf(emitter, placed.worldFromEffect, life, draught);
  const double margin = 2 * double{std::ranges::max(emitter.diameter) * (1 + emitter.variation)};
  dvec3 pad(margin + pushOfField(emitter, draught));
  if (placed.worldFromEffect[3].y >= floor && box.low.y < floor) {
    box.low.y = floor;
    // A slope turns a fall aside.
    pad += dvec3(1, 0, 1) * box.halfSize().y;
  }
  box = {box.low - pad, box.high + pad};

  auto& wake = swarm.wake;
  if (content.time < time_) wake.clear();
  while (!wake.empty() && wake.front().first < content.time) wake.pop_front();
  if (wake.empty() || wake.back().first < content.time + life) wake.emplace_back(content.time + 1.25 * life, box);
  wake.back().second.add(box);
  swarm.bounds = {};
  for (const auto& [until, reached] : wake) swarm.bounds.add(reached);
}

void ModelParticles::show(Swarm& swarm, const PlacedEffect& placed, bool anew) {
  const Box bounds{swarm.bounds.low - swarm.origin, swarm.bounds.high - swarm.origin};
  for (std::size_t i = 0; i < swarm.parts.size(); ++i) {
    Part& part = swarm.parts[i];
    if (anew) {
      part.material = materials_.rows.add(swarm.model->parts[i].material);
      part.instance = instances_.rows.add(instanceOf(part.mesh, bounds, part.material, translation(swarm.origin)));
    }
    const Instance& shown = instances_.rows[part.instance];
    if (shown.posedBounds.low == bounds.low && shown.posedBounds.high == bounds.high && shown.layers == placed.layers)
      continue;
    Instance& instance = instances_.rows.edit(part.instance);
    instance.posedBounds = bounds;
    instance.layers = static_cast<std::uint16_t>(placed.layers);
  }
}

Content ModelParticles::populate(Content content, const ParticleSettings& settings, Uploader& uploader) {
  const Table<PlacedEffect>& emitters = content.effects.of<ParticleEmitter>();
  std::vector<const PlacedEffect*> wanted;
  emitters.forEach([&](uint, const PlacedEffect& placed) {
    if (settings.enabled && placed.as<ParticleEmitter>().model) wanted.push_back(&placed);
  });
  if (wanted.empty() && swarms_.empty()) return content;
  if (!floor_ || stillRowsDiffer(content.instances, instances_.source)) floor_ = floorOf(content);

  const double fraction = fractionOfPool(emitters, settings.pool);
  auto before = std::exchange(swarms_, {});
  bool anew = false;
  for (const PlacedEffect* placed : wanted) {
    const auto& emitter = placed->as<ParticleEmitter>();
    const auto slots = static_cast<uint>(slotsOf(streamsThatFit(emitter, fraction)));
    const auto known = before.find(placed->identity);
    const bool fits =
        known != before.end() && known->second.model == emitter.model && known->second.slots == slots &&
        glm::distance(known->second.origin, dvec3(placed->worldFromEffect[3])) <= 1e3 * known->second.bounds.radius();
    if (slotsOf(streamsThatFit(emitter, 1)) < slotsOf(streamsOf(emitter)) && !std::exchange(warned_, true)) {
      warn("the particles of a model would have more than {:.0f} vertices or triangles at once, so some are dropped",
           mostVerticesOfModels);
    }
    if (slots == 0) continue;
    Swarm& swarm = fits ? swarms_.insert(before.extract(known)).position->second
                        : swarms_[placed->identity] = makeSwarm(*placed, slots, uploader.device());
    anew = anew || !fits;
    Box changed = swarm.bounds;
    bound(swarm, *placed, content);
    const bool moved = changed.low != swarm.bounds.low || changed.high != swarm.bounds.high;
    changed.add(swarm.bounds);
    if (std::exchange(swarm.source, placed->source) != placed->source || moved || content.time != time_)
      changes_.push_back(changed);
  }
  for (const auto& [identity, gone] : before) changes_.push_back(gone.bounds);
  memory_.upload(uploader);
  time_ = content.time;

  anew = instances_.follow(content.instances, materials_.follow(content.materials, anew || !before.empty()));
  // The instances' rows name the materials', so both are made again together.
  if (anew) materials_.follow(content.materials, true);
  for (const PlacedEffect* placed : wanted) {
    if (swarms_.contains(placed->identity)) show(swarms_[placed->identity], *placed, anew);
  }
  content.materials = materials_.rows;
  content.instances = instances_.rows;
  if (swarms_.empty()) floor_.reset();
  return content;
}

std::vector<uint> ModelParticles::rows() const {
  std::vector<uint> all;
  for (const auto& [identity, swarm] : swarms_) {
    for (const Part& part : swarm.parts) all.push_back(part.instance);
  }
  return all;
}

void ModelParticles::add(const Frame& frame) {
  if (swarms_.empty()) {
    frame.viewStates.forget<ModelSimulation>();
    return;
  }
  const std::vector<ParticleSystem> systems = frame.viewState<ModelSimulation>().add(
      frame.graph, frame, frame.settings<ParticleSettings>(),
      {frame.uploader, frame.textures, frame.deviceState<WindStore>(), {}, frame.role.age > 0, true});
  const double elapsed = frame.world.content().time - frame.world.timeAt(frame.previousRevision);
  writeProcedural(frame.graph, memory_, "place particle models", [&](const auto& newPass) {
    for (ParticleSystem system : systems) {
      const auto found = swarms_.find(system.identity);
      if (found == swarms_.end()) continue;
      const Swarm& swarm = found->second;
      system.eye = swarm.origin;
      for (const Part& part : swarm.parts) {
        Pass pass = newPass();
        PlaceModelsParams params = part.params;
        params.system = system.read(pass);
        params.low = swarm.bounds.low - swarm.origin;
        params.high = swarm.bounds.high - swarm.origin;
        params.elapsed = static_cast<float>(elapsed);
        pass.dispatch(shaders::placeModels, params, groupsForList(params.slots * params.vertexCount));
      }
    }
  });
}

}  // namespace kerare
