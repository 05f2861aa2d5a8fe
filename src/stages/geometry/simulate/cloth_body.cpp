#include "stages/geometry/simulate/cloth_body.hpp"

#include <algorithm>
#include <bit>
#include <queue>

#include "graph/graph.hpp"
#include "services/distance_field/distance_field.hpp"
#include "stages/geometry/simulate/cloth_patches.hpp"

namespace kerare {
namespace {

// Of the cloth's radius: how far around it the scene's surfaces are known.
constexpr double fieldReach = 2.5;
constexpr float untethered = 1e30F;
// A step must be an even number of jobs, which take turns at two arrays.
static_assert(CLOTH_SUBSTEPS % (2 * SUBSTEPS_BETWEEN_EXCHANGES) == 0);
// Beyond this, a whole step would need more of lavapipe's 65,535 rounds of loops than an invocation has.
constexpr std::size_t mostGroupsInAWholeStep = 500;

/// For each particle, the nearest pin along the links (Dijkstra 1959).
std::vector<WordPair> findTethers(const ClothModel& model, const std::vector<vec3>& rest) {
  std::vector<std::vector<uint>> neighbours(rest.size());
  for (const ClothModel::Link& link : model.links) {
    neighbours[link.a].push_back(link.b);
    neighbours[link.b].push_back(link.a);
  }
  std::vector<WordPair> tethers(rest.size(), {0, std::bit_cast<uint>(untethered)});
  std::vector<bool> reached(rest.size());
  std::priority_queue<std::tuple<float, uint, uint>> open;
  for (uint pin = 0; pin < model.pins.positions.size(); ++pin) open.emplace(0, pin, pin);
  while (!open.empty()) {
    const auto [negatedDistance, particle, pin] = open.top();
    open.pop();
    if (reached[particle]) continue;
    reached[particle] = true;
    tethers[particle] = {pin, std::bit_cast<uint>(-negatedDistance * (1 + model.cloth.stretch))};
    for (const uint next : neighbours[particle])
      open.emplace(negatedDistance - glm::distance(rest[particle], rest[next]), next, pin);
  }
  return tethers;
}

std::vector<float> longestTethers(const std::vector<WordPair>& tethers, std::size_t pins) {
  std::vector<float> longest(pins);
  for (const auto& [pin, bits] : tethers) {
    if (std::bit_cast<float>(bits) == untethered) return {};
    longest[pin] = std::max(longest[pin], std::bit_cast<float>(bits));
  }
  return longest;
}

std::vector<vec3> posedPoints(const Geometry& geometry, const PoseRef& pose) {
  return pose && !geometry.positions.empty() ? posePositions(geometry, *pose) : geometry.positions;
}

}  // namespace

std::vector<vec3> ClothBody::start(const SimulationJob& job, const Kinematics& first) {
  const ClothModel& model = *placed_.model;
  SceneData atRest = job.scene;
  atRest.setTime(0);
  const Instance& instance = atRest.content().instances[placed_.instance];
  const std::vector<vec3> vertices = posedPoints(*instance.geometry, instance.pose);
  std::vector<vec3> points;
  std::vector<vec3> inMetres;
  Box box;
  for (const uint vertex : model.vertexOf) {
    box.add(points.emplace_back(vertices[vertex]));
    inMetres.push_back(mat3(first.anchor) * vertices[vertex]);
  }
  middle_ = box.center();
  fieldCenter_.reset();
  uploadPatches(job, inMetres);
  return points;
}

void ClothBody::uploadPatches(const SimulationJob& job, const std::vector<vec3>& rest) {
  constexpr float halfAirDensity = 0.6F;
  const ClothModel& model = *placed_.model;
  const ClothPatches cut = cutIntoPatches(model, rest, mostMembers_);
  const std::vector<WordPair> tethers = findTethers(model, rest);
  reaches_ = longestTethers(tethers, model.pins.positions.size());
  const bool whole = cut.patches.size() == 1 && model.groupEnds.size() <= mostGroupsInAWholeStep;
  substepsInAJob_ = whole && !model.cloth.collidesWithItself ? CLOTH_SUBSTEPS : SUBSTEPS_BETWEEN_EXCHANGES;
  if (model.cloth.collidesWithItself) selfContacts_.emplace(job.uploader, model, rest);

  PackedBytes packed;
  blank_ = {.patches = packed.add(gpu::bytesOf(cut.patches)),
            .members = packed.add(gpu::bytesOf(cut.members)),
            .links = packed.add(gpu::bytesOf(cut.links)),
            .groupStarts = packed.add(gpu::bytesOf(cut.groupStarts)),
            .tethers = packed.add(gpu::bytesOf(tethers)),
            .faces = packed.add(gpu::bytesOf(model.faces)),
            .pinCount = static_cast<uint>(model.pins.positions.size()),
            .patchCount = static_cast<uint>(cut.patches.size()),
            .stretch = model.cloth.stretch,
            .drag = halfAirDensity / model.cloth.weight,
            .thickness = model.cloth.thickness,
            .friction = model.cloth.friction};
  fixed_ = job.uploader.buffer(packed.bytes());
  for (gpu::Address* offset :
       {&blank_.patches, &blank_.members, &blank_.links, &blank_.groupStarts, &blank_.tethers, &blank_.faces})
    *offset += fixed_->address();
  particleOf_ = job.uploader.buffer(gpu::bytesOf(model.particleOf));

  const std::size_t ofParticles = rest.size() * sizeof(GpuParticle);
  const std::size_t ofMembers = cut.members.size() * sizeof(GpuParticle);
  scratch_ = job.uploader.device().createBuffer(2 * (ofParticles + ofMembers));
  blank_.nextPositions = scratch_->address();
  blank_.nextVelocities = blank_.nextPositions + ofParticles;
  blank_.previous = blank_.nextVelocities + ofParticles;
  blank_.accelerations = blank_.previous + ofMembers;
}

void ClothBody::forgetField() {
  if (!fieldCenter_) return;
  fieldCenter_.reset();
  disturb();
}

bool ClothBody::fieldServes(const Kinematics& kinematics) const {
  if (!placed_.model->cloth.collidesWithScene) return true;
  return fieldCenter_ && glm::distance(dvec3(kinematics.anchor * dvec4(middle_, 1)), *fieldCenter_) < size_ / 2;
}

void ClothBody::prepareSteps(const SimulationJob& job, Solver& solver, const Kinematics& next) {
  if (fieldServes(next)) return;
  solver.record();
  const World& world = job.stillWorld();
  fieldCenter_ = next.anchor * dvec4(middle_, 1);
  if (!field_) field_ = job.uploader.device().createBuffer(nearestPointsBytes);
  GraphResources resources(job.uploader.device());
  Graph graph(resources);
  addNearestPoints(graph, world, {*fieldCenter_ - fieldReach * size_, 2 * fieldReach * size_ / FIELD_SIDE, false},
                   graph.import("cloth's field", field_));
  graph.record(job.commands);
}

std::size_t ClothBody::addSteps(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                                const GpuSolve& solve) {
  std::size_t count = 1;
  while (count + 1 < motions.size() && fieldServes(motions[count + 1])) ++count;
  const std::vector<bool> touches = addBodyContacts(job, solver, motions.first(count + 1), solve, blank_.thickness,
                                                    static_cast<std::size_t>(CLOTH_SUBSTEPS / substepsInAJob_));
  count = touches.size();
  std::vector<vec4> pins;
  for (const Kinematics& kinematics : motions.first(count + 1)) {
    for (const vec3& pin : kinematics.pins) pins.emplace_back(mat3(kinematics.anchor) * pin, 0);
  }
  GpuClothJob part = blank_;
  part.solve = inAir(solve, placed_.model->cloth.air);
  part.pins = solver.stage(gpu::bytesOf(pins));
  if (fieldCenter_) {
    part.field = field_->address();
    part.voxel = static_cast<float>(2 * fieldReach * size_ / FIELD_SIDE);
  }
  // A whole step is one workgroup's, which has read all before it writes any.
  if (substepsInAJob_ == CLOTH_SUBSTEPS) {
    part.nextPositions = solve.positions;
    part.nextVelocities = solve.velocities;
  }

  part.bodyContacts = bodyContacts();
  for (std::size_t step = 0, round = 0; step < count; ++step) {
    part.touchesBodies = touches[step] ? 1U : 0U;
    part.fieldLow = fieldCenter_.value_or(dvec3(0)) - fieldReach * size_ - dvec3(motions[step + 1].anchor[3]);
    for (part.firstSubstep = 1; part.firstSubstep <= CLOTH_SUBSTEPS; part.firstSubstep += substepsInAJob_) {
      part.lastSubstep = part.firstSubstep + substepsInAJob_ - 1;
      if (selfContacts_) selfContacts_->add(solver, round, part);
      solver.round(round++).cloths.push_back(part);
      std::swap(part.solve.positions, part.nextPositions);
      std::swap(part.solve.velocities, part.nextVelocities);
    }
    part.solve.steps += sizeof(GpuStep);
    part.solve.firstParity ^= 1U;
    part.pins += part.pinCount * sizeof(GpuParticle);
  }
  solver.reads(fixed_);
  solver.reads(field_);
  solver.writes(scratch_);
  return count;
}

SimulatedPoints ClothBody::describePoints(const Kinematics& now) const {
  // A collider has the last word, and may push a particle a little beyond its tether.
  constexpr double margin = 1.1;
  const dmat3 fromMetres = glm::transpose(glm::inverse(dmat3(now.anchor)));
  const dvec3 perMetre = scalesOf(fromMetres);
  SimulatedPoints points{.particleOf = particleOf_, .pins = blank_.pinCount};
  for (std::size_t pin = 0; pin < reaches_.size(); ++pin) {
    const dvec3 reach = perMetre * (margin * static_cast<double>(reaches_[pin] + blank_.thickness));
    points.bounds.add(Box{dvec3(now.pins[pin]) - reach, dvec3(now.pins[pin]) + reach});
  }
  return points;
}

void ClothBody::simulate(const SimulationJob& job, Solver& solver, const PlacedCloth& placed) {
  placed_ = placed;
  mostMembers_ = solver.mostMembers();
  advanceTo(job, solver, [&](const Content& content) {
    const Instance& then = content.instances[placed.instance];
    Kinematics kinematics{then.worldFromObject, posedPoints(placed.model->pins, then.pose), capsulesOf(content)};
    if (placed.model->cloth.collidesWithBodies) kinematics.bodies = bodiesOf(content, *job.bodyRows);
    return kinematics;
  });
}

void ClothBody::pose(Instance& instance) {
  const Positions particles = positions();
  if (!particles) return;
  if (!pose_ || pose_->simulated != particles || instance.pose != sourcePose_) {
    const ClothModel& model = *placed_.model;
    const std::vector<vec3> pins = posedPoints(model.pins, instance.pose);
    Pose pose = instance.pose ? *instance.pose : Pose{.weights = std::vector<float>(instance.geometry->targets.size())};
    pose.recomputeNormals = true;
    pose.simulated = particles;
    bounds_ = particles->bounds;
    for (const vec3& pin : pins) bounds_.add(pin);
    for (const uint particle :
         std::span(model.particleOf).first(particles->onHost.empty() ? 0 : model.particleOf.size()))
      pose.positions.push_back(particle < pins.size() ? pins[particle] : particles->onHost[particle]);
    pose_ = std::make_shared<const Pose>(std::move(pose));
    sourcePose_ = instance.pose;
  }
  instance.pose = pose_;
  instance.posedBounds = bounds_;
}

}  // namespace kerare
