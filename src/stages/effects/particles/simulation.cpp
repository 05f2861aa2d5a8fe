#include "stages/effects/particles/simulation.hpp"

#include <algorithm>
#include <utility>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "frame/air/wind.hpp"
#include "frame/surfaces/water_boxes.hpp"
#include "scene/effect_bounds.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

using Collision = ParticleEmitter::Collision;

/// Steps are a sixtieth of a second, unless a life would take too many. With only steady forces, none is needed.
float stepOf(const ParticleEmitter& emitter, bool windy) {
  constexpr float maxSteps = 1024;
  const bool steady = emitter.collision == Collision::None && emitter.turbulence == 0 && !emitter.field && !windy;
  return steady ? 2 * emitter.life.high : std::max(1.0F / 60, emitter.life.high / maxSteps);
}

GpuSource sourceAt(const ParticleEmitter& emitter, const dmat4& place, dvec3 anchor) {
  return {dmat3(worldFromShape(place, emitter.size)), dvec3(place[3]) - anchor,
          rotationOf(place) * glm::normalize(toGlm(emitter.direction))};
}

GpuVectorField vectorFieldAt(const ParticleEmitter& emitter, const dmat4& place, dvec3 anchor, gpu::Address vectors) {
  const VectorField& field = *emitter.field;
  const ivec3 size(field.width, field.height, field.depth);
  const dvec3 cell = (toGlm(field.bounds.high) - toGlm(field.bounds.low)) / dvec3(glm::max(size - 1, 1));
  const dmat4 anchorFromCell =
      worldFromShape(translation(-anchor) * place * translation(toGlm(field.bounds.low)), toVec3(2.0 * cell));
  const dmat4 cellFromAnchor = glm::inverse(anchorFromCell);
  return {vectors, dmat3(cellFromAnchor), dvec3(cellFromAnchor[3]), mat3(rotationOf(place)) * emitter.fieldStrength,
          size};
}

/// All that follows from the emitter alone.
SimulateParticlesParams forcesOf(const ParticleEmitter& emitter) {
  return {.pull = vec3(toGlm(emitter.gravity)) + vec3(toGlm(emitter.wind)) * emitter.drag,
          .life = {emitter.life.low, emitter.life.high},
          .speed = {emitter.speed.low, emitter.speed.high},
          .shape = static_cast<uint>(emitter.shape),
          .cosSpread = std::cos(glm::radians(emitter.spread)),
          .drag = emitter.drag,
          .turbulence = emitter.turbulence,
          .eddiesPerMetre = 1 / emitter.turbulenceSize,
          // An eddy lasts about as long as it takes to turn.
          .eddyDrift = std::min(0.4F * emitter.turbulence / emitter.turbulenceSize, 10.0F),
          .radius = std::ranges::min(emitter.diameter) / 2,
          .bounce = emitter.bounce,
          .friction = emitter.friction,
          .lifeAfterContact = std::min(emitter.lifeAfterContact, 1e9F)};
}

}  // namespace

ParticleSystem ParticleStage::simulate(Graph& graph, const FrameContext& frame, const ParticleJob& job,
                                       const PlacedEffect& placed, std::vector<Stream> streams, Pool& pool) {
  const auto& emitter = placed.as<ParticleEmitter>();
  const dmat4& place = placed.worldFromEffect;
  const Content& content = frame.world.content();
  const double time = content.time;
  const Draught draught(content.outdoors.get());
  const Box bounds = boundsOf(emitter, place, 1e30, draught);
  const bool windy = windFieldOf(content) != nullptr && emitter.drag > 0;
  const float step = stepOf(emitter, windy);
  const auto slots = static_cast<uint>(slotsOf(streams));
  // Far from their anchor, positions would lose their precision.
  const bool goesOn = job.follows && streams == pool.streams && time >= pool.time && step == pool.step &&
                      glm::distance(dvec3(place[3]), pool.anchor) <= 1e4 * bounds.radius();
  if (!pool.states || pool.states->size() != slots * sizeof(ParticleState))
    pool.states = graph.device().createBuffer(slots * sizeof(ParticleState));
  const Buffer states = graph.import("particle states", pool.states);
  if (!goesOn) {
    graph.pass("simulate particles").fill(states, ~0U);
    pool.anchor = place[3];
    pool.place = place;
  }
  pool.assets.update(placed.source, job.uploader, job.textures);
  pool.streams = std::move(streams);

  SimulateParticlesParams params = forcesOf(emitter);
  params.step = pool.step = step;
  if (windy) params.wind = job.wind.about(job.uploader, content, pool.anchor);
  const WaterBoxes waters = emitter.collision == Collision::None
                                ? WaterBoxes()
                                : WaterBoxes::about(graph, content.outdoors.get(), pool.anchor);
  params.source = sourceAt(emitter, place, pool.anchor);
  params.previousSource = sourceAt(emitter, std::exchange(pool.place, place), pool.anchor);
  params.elapsed = static_cast<float>(std::clamp(time - std::exchange(pool.time, time), 1e-9, 1e9));
  params.view = frame.view.gpu();
  params.anchor = pool.anchor - frame.view.eye;
  if (emitter.field) params.vectorField = vectorFieldAt(emitter, place, pool.anchor, pool.assets.vectors->address());

  // The field lies about the particles and not the camera, so that where one looks changes nothing about them. It is
  // finest where they are in their first second, in still air.
  DistanceField field;
  if (emitter.collision == Collision::Field) {
    constexpr double sureVoxels = 20;
    const Box young = boundsOf(emitter, place, 1);
    const dvec3 center = young.center();
    const double reach = maxComponent(glm::max(bounds.high - center, center - bounds.low));
    field = pool.distanceField.addStill(graph, frame.world, center,
                                        std::max(maxComponent(young.halfSize()), 1e-9) / sureVoxels, reach);
    params.anchor = pool.anchor - center;
  }

  const Buffer particles = graph.buffer("particles", slots * sizeof(Particle));
  uint firstSlot = 0;
  uint seed = firstSeedOf(emitter);
  for (const Stream& stream : pool.streams) {
    params.stream = streamAt(stream, time, static_cast<double>(params.eddyDrift));
    params.stream.firstSlot = firstSlot;
    params.stream.seed = seed += seedStepOfStreams;
    const uint count = params.stream.events * params.stream.each;
    // From a cold start each particle takes all the steps of its life, which is too long for one submission.
    const uint slice = goesOn ? count : 1U << 17U;
    for (params.firstThread = 0; params.firstThread < count; params.firstThread += slice) {
      Pass pass = graph.pass("simulate particles");
      params.states = pass.write(states);
      params.particles = pass.write(particles);
      params.waters = waters.read(pass);
      params.distanceField = field.read(pass);
      if (emitter.collision == Collision::Depth) params.gbuffer = job.gbuffer.read(pass);
      pass.dispatch(shaders::simulateParticles.with("COLLISION", emitter.collision)
                        .with("TURBULENT", emitter.turbulence > 0)
                        .with("WINDY", windy)
                        .with("HAS_VECTOR_FIELD", emitter.field != nullptr),
                    params, uvec2(divideUp(std::min(slice, count - params.firstThread), PARTICLE_GROUP), 1));
      if (count > slice) pass.endSubmission();
    }
    firstSlot += count;
  }
  return {emitter, pool.assets, particles, slots, pool.anchor, frame.view.eye, bounds, placed.identity};
}

std::vector<ParticleSystem> ParticleStage::add(Graph& graph, const FrameContext& frame,
                                               const ParticleSettings& settings, const ParticleJob& job) {
  const Table<PlacedEffect>& emitters = frame.world.content().effects.of<ParticleEmitter>();
  graph.skip("particles", settings.enabled ? "nothing emits any" : "particles.enabled is off");
  auto before = std::exchange(pools_, {});
  if (!settings.enabled) return {};
  const double fraction = fractionOfPool(emitters, settings.pool);
  if (!std::exchange(overflowing_, fraction < 1) && overflowing_ && !job.models) {
    warn("up to {:.0f} particles would live at once and the pool holds {}, so some are dropped; raise particles.pool",
         settings.pool / fraction, settings.pool);
  }
  const Draught draught(frame.world.content().outdoors.get());
  std::vector<ParticleSystem> systems;
  emitters.forEach([&](uint, const PlacedEffect& placed) {
    const auto& emitter = placed.as<ParticleEmitter>();
    // A model's shadow may fall into a view that does not show it.
    const bool shown =
        (placed.layers & frame.view.layers) != 0 &&
        !(frame.view.mirror && frame.view.isBehindMirror(boundsOf(emitter, placed.worldFromEffect, 1e30, draught)));
    if (job.models != (emitter.model != nullptr) || !(shown || job.models)) return;
    std::vector<Stream> streams = streamsThatFit(emitter, fraction);
    if (streams.empty()) return;
    pools_.insert(before.extract(placed.identity));
    systems.push_back(simulate(graph, frame, job, placed, std::move(streams), pools_[placed.identity]));
  });
  return systems;
}

}  // namespace kerare
