#include "stages/geometry/simulate/cloth_body.hpp"

#include <algorithm>
#include <bit>
#include <queue>

#include "services/distance_field/distance_field.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

// Of the cloth's radius: how far around it the scene's surfaces are known.
constexpr double fieldReach = 2.5;
// Of lavapipe's 65,535 rounds of loops for an invocation.
constexpr std::size_t loopBudget = 50000;

/// For each particle, the nearest pin along the links (Dijkstra 1959).
std::vector<WordPair> findTethers(const ClothModel& model, const std::vector<vec3>& rest) {
  std::vector<std::vector<uint>> neighbours(rest.size());
  for (const ClothModel::Link& link : model.links) {
    neighbours[link.a].push_back(link.b);
    neighbours[link.b].push_back(link.a);
  }
  std::vector<WordPair> tethers(rest.size(), {0, std::bit_cast<uint>(1e30F)});
  std::vector<bool> reached(rest.size());
  std::priority_queue<std::tuple<float, uint, uint>> open;
  for (uint pin = 0; pin < model.pins.positions.size(); ++pin) open.emplace(0, pin, pin);
  while (!open.empty()) {
    const auto [reversedDepth, particle, pin] = open.top();
    open.pop();
    if (reached[particle]) continue;
    reached[particle] = true;
    tethers[particle] = {pin, std::bit_cast<uint>(-reversedDepth * (1 + model.cloth.stretch))};
    for (const uint next : neighbours[particle])
      open.emplace(reversedDepth - glm::distance(rest[particle], rest[next]), next, pin);
  }
  return tethers;
}

std::vector<GpuLink> packLinks(const ClothModel& model, const std::vector<vec3>& rest) {
  // One over the square of a spring's angular frequency.
  const float ofFold = std::pow(30 + 1200 * model.cloth.stiffness, -2.0F);
  const float ofEdge = std::pow(model.cloth.stretch > 0 ? 150.0F : 1000.0F, -2.0F);
  std::vector<GpuLink> links;
  links.reserve(model.links.size());
  for (const auto& [a, b, spansFold, shortest] : model.links)
    links.push_back({{a | b << 16U, std::bit_cast<uint>(glm::distance(rest[a], rest[b]))},
                     {spansFold ? shortest : -1, spansFold ? ofFold : ofEdge}});
  return links;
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
  const auto upload = [&](const auto& items) {
    return items.empty() ? nullptr : job.uploader.buffer(gpu::bytesOf(items));
  };
  links_ = upload(packLinks(model, inMetres));
  groupEnds_ = upload(model.groupEnds);
  tethers_ = upload(findTethers(model, inMetres));
  faces_ = upload(model.faces);
  return points;
}

void ClothBody::forgetField() {
  if (!fieldCenter_) return;
  fieldCenter_.reset();
  disturb();
}

std::size_t ClothBody::addField(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions) {
  const auto centerAt = [&](const Kinematics& kinematics) { return dvec3(kinematics.anchor * dvec4(middle_, 1)); };
  const auto isServed = [&](const Kinematics& kinematics) {
    return fieldCenter_ && glm::distance(centerAt(kinematics), *fieldCenter_) < size_ / 2;
  };
  if (!isServed(motions[1])) {
    fieldCenter_ = centerAt(motions[1]);
    if (!field_) field_ = graph.device().createBuffer(nearestPointsBytes);
    addNearestPoints(graph, job.stillWorld(),
                     {*fieldCenter_ - fieldReach * size_, 2 * fieldReach * size_ / FIELD_SIDE, false},
                     graph.import("cloth's field", field_));
  }
  return static_cast<std::size_t>(std::find_if_not(motions.begin() + 1, motions.end(), isServed) - motions.begin() - 1);
}

std::size_t ClothBody::addSteps(Graph& graph, const SimulationJob& job, std::span<const Kinematics> motions,
                                const std::function<GpuSolve(Pass&, std::size_t, const Air&)>& describe) {
  constexpr float halfAirDensity = 0.6F;
  const ClothModel& model = *placed_.model;
  const Cloth& cloth = model.cloth;
  const std::size_t particles = model.vertexOf.size();
  const std::size_t loops = CLOTH_SUBSTEPS * ((particles / CLOTH_GROUP + 2) * (3 + MAX_CAPSULES) +
                                              model.links.size() / CLOTH_GROUP + 3 * model.groupEnds.size());
  std::size_t count = std::clamp<std::size_t>(loopBudget / loops, 1, motions.size() - 1);
  if (cloth.collidesWithScene) count = addField(graph, job, motions.first(count + 1));

  std::vector<vec4> pins;
  for (const Kinematics& kinematics : motions.first(count + 1)) {
    for (const vec3& pin : kinematics.pins) pins.emplace_back(mat3(kinematics.anchor) * pin, 0);
  }
  const Buffer pinned = pins.empty() ? Buffer() : graph.upload("pins", gpu::bytesOf(pins));
  const auto addressOf = [](const gpu::BufferRef& buffer) { return buffer ? buffer->address() : 0; };
  Pass pass = graph.pass("solve cloth");
  const SolveClothParams params{
      .solve = describe(pass, count, cloth.air),
      .previous = pass.write(graph.buffer("previous positions", particles * sizeof(GpuParticle))),
      .accelerations = pass.write(graph.buffer("accelerations", particles * sizeof(GpuParticle))),
      .pins = pass.read(pinned),
      .links = addressOf(links_),
      .groupEnds = addressOf(groupEnds_),
      .tethers = addressOf(tethers_),
      .faces = addressOf(faces_),
      .field = pass.read(graph.import("cloth's field", field_)),
      .fieldLow = fieldCenter_.value_or(dvec3(0)) - fieldReach * size_ - dvec3(motions[0].anchor[3]),
      .voxel = cloth.collidesWithScene ? static_cast<float>(2 * fieldReach * size_ / FIELD_SIDE) : 0,
      .pinCount = static_cast<uint>(model.pins.positions.size()),
      .groupCount = static_cast<uint>(model.groupEnds.size()),
      .stretch = cloth.stretch,
      .drag = halfAirDensity / cloth.weight,
      .thickness = cloth.thickness,
      .friction = cloth.friction};
  pass.dispatch(shaders::solveCloth, params, uvec2(1));
  return count;
}

void ClothBody::simulate(const SimulationJob& job, const PlacedCloth& placed, Instance& instance) {
  placed_ = placed;
  const ClothModel& model = *placed.model;
  const Positions particles = positionsAt(job, [&](const Content& content) {
    const Instance& then = content.instances[placed.instance];
    return Kinematics{then.worldFromObject, posedPoints(model.pins, then.pose), capsulesOf(content)};
  });
  if (!particles) return;
  if (particles != posed_ || instance.pose != sourcePose_) {
    const std::vector<vec3> pins = posedPoints(model.pins, instance.pose);
    Pose pose = instance.pose ? *instance.pose : Pose{.weights = std::vector<float>(instance.geometry->targets.size())};
    pose.recomputeNormals = true;
    bounds_ = {};
    for (const uint particle : model.particleOf)
      bounds_.add(pose.positions.emplace_back(particle < pins.size() ? pins[particle] : (*particles)[particle]));
    pose_ = std::make_shared<const Pose>(std::move(pose));
    posed_ = particles;
    sourcePose_ = instance.pose;
  }
  instance.pose = pose_;
  instance.posedBounds = bounds_;
}

}  // namespace kerare
