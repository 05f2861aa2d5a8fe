#include "scene/ray_caster.hpp"

#include <algorithm>
#include <cmath>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/embree.hpp"
#include "scene/ground.hpp"
#include "scene/scene_data.hpp"
#include "scene/texels.hpp"
#include "scene/vertex_edits.hpp"

namespace kerare {
namespace {

constexpr uint rowsInABlock = 64;

/// The distances at which a ray enters and leaves a box. The first is the greater if it misses.
dvec2 spanWithin(const Box& box, const RayCaster::Query& ray) {
  if (box.empty()) return {1, 0};
  const double spare = 1e-6 * box.radius();
  dvec2 span(0, ray.reach);
  for (int axis = 0; axis < 3; ++axis) {
    const dvec2 sides = dvec2(box.low[axis] - spare, box.high[axis] + spare) - ray.origin[axis];
    if (ray.direction[axis] == 0) {
      if (sides.x > 0 || sides.y < 0) return {1, 0};
      continue;
    }
    const dvec2 at = sides / ray.direction[axis];
    span = {std::max(span.x, std::min(at.x, at.y)), std::min(span.y, std::max(at.x, at.y))};
  }
  return span;
}

bool isHole(const Terrain& terrain, vec2 uv) {
  return terrain.holeTexture &&
         sampleTexture({terrain.holeTexture, Texture::Wrap::Clamp, Texture::Wrap::Clamp}, uv).x < 0.5F;
}

/// Where a ray from outside meets a wall or the bottom of a terrain that has a depth. No other part can be nearer.
std::optional<RayCaster::Found> castAtSides(const Terrain& terrain, const Ground& ground, const RayCaster::Query& ray) {
  Box block = ground.bounds;
  block.low.y -= double{terrain.depth};
  const dvec2 span = spanWithin(block, ray);
  if (terrain.depth == 0 || span.x > span.y || span.x == 0) return std::nullopt;
  const dvec3 point = ray.origin + ray.direction * span.x;
  const dvec3 outside = glm::abs(point - block.center()) - block.halfSize();
  const dvec3 normal = glm::sign(point - block.center()) * dvec3(glm::equal(outside, dvec3(maxComponent(outside))));
  const vec2 place = glm::clamp((vec2(point.x, point.z) - ground.corner) / ground.spacing, vec2(0), vec2(ground.last));
  const double edge = std::lerp(ground.point(ivec2(place)).y, ground.point(ivec2(glm::ceil(place))).y,
                                std::max(glm::fract(place.x), glm::fract(place.y)));
  if (normal.y > 0 || point.y > edge) return std::nullopt;
  return RayCaster::Found{noIndex, span.x, glm::normalize(normal), place / vec2(ground.last)};
}

/// Möller and Trumbore 1997, "Fast, Minimum Storage Ray-Triangle Intersection". Negative for a miss.
double distanceToTriangle(const RayCaster::Query& ray, dvec3 corner, dvec3 edge1, dvec3 edge2) {
  constexpr double overlap = 1e-9;
  const dvec3 p = glm::cross(ray.direction, edge2);
  const dvec3 q = glm::cross(ray.origin - corner, edge1);
  const dvec3 found =
      dvec3(glm::dot(ray.origin - corner, p), glm::dot(ray.direction, q), glm::dot(edge2, q)) / glm::dot(edge1, p);
  return found.x >= -overlap && found.y >= -overlap && found.x + found.y <= 1 + overlap ? found.z : -1;
}

/// The corners of one triangle as a mesh, with the texture coordinates and colours that the object has given them.
Geometry cornersOf(const Geometry& mesh, const Pose* pose, uint triangle) {
  Geometry corners;
  for (std::size_t k = 0; k < 3; ++k) {
    const uint vertex = mesh.indices[std::size_t{3} * triangle + k];
    const Geometry* edited =
        pose != nullptr && pose->edits ? pose->edits->runs[vertex / VertexEdits::runLength].vertices.get() : nullptr;
    const Geometry& source = edited != nullptr ? *edited : mesh;
    const uint index = edited != nullptr ? vertex % VertexEdits::runLength : vertex;
    if (!source.uv0.empty()) corners.uv0.push_back(source.uv0[index]);
    if (!source.colors.empty()) corners.colors.push_back(source.colors[index]);
    if (!mesh.uv1.empty()) corners.uv1.push_back(mesh.uv1[vertex]);
  }
  return corners;
}

bool covers(const Material& material, const Geometry& corners, vec3 weights) {
  if (material.alphaMode == Material::AlphaMode::Opaque) return true;
  return sampleAlpha(material, corners, {0, 1, 2}, weights) >=
         (material.alphaMode == Material::AlphaMode::Mask ? material.alphaCutoff : 0.5F);
}

}  // namespace

struct RayCaster::Shape {
  GeometryRef source, whole;
  PoseRef pose;
  std::shared_ptr<RTCSceneTy> tree;
};

std::shared_ptr<RayCaster> makeRayCaster() { return std::make_shared<RayCaster>(); }

void RayCaster::follow(const Table<Instance>& instances) {
  const std::vector<uint> changed = instances.changesSince(instances_);
  if (changed.empty()) return;
  instances_ = instances;
  blocks_.resize(std::max<std::size_t>(blocks_.size(), changed.back() / rowsInABlock + 1),
                 {{}, std::vector<Box>(rowsInABlock)});
  for (std::size_t i = 0; i < changed.size(); ++i) {
    const uint row = changed[i];
    const Instance* instance = instances.find(row);
    const bool shown = instance != nullptr && instance->visible && isFinite(instance->worldFromObject) &&
                       instance->geometry->topology == Topology::Triangles;
    Block& block = blocks_[row / rowsInABlock];
    block.rows[row % rowsInABlock] = shown ? instance->bounds() : Box();
    if (const auto held = shapes_.find(row);
        held != shapes_.end() &&
        (instance == nullptr || held->second->source != instance->geometry || held->second->pose != instance->pose))
      shapes_.erase(held);
    if (i + 1 < changed.size() && changed[i + 1] / rowsInABlock == row / rowsInABlock) continue;
    block.bounds = {};
    for (const Box& box : block.rows) block.bounds.add(box);
  }
  std::erase_if(rigid_, [](const auto& entry) { return entry.second.expired(); });
}

const RayCaster::Shape& RayCaster::shapeOf(const Instance& instance, uint row) {
  std::shared_ptr<const Shape> shape = shapes_.contains(row) ? shapes_[row] : nullptr;
  if (!shape && !instance.pose) shape = rigid_[instance.geometry.get()].lock();
  if (shape) return *(shapes_[row] = shape);

  if (!device_) {
    RTCDevice made = rtcNewDevice(nullptr);
    if (made == nullptr) fail(Error::Kind::Device, "cannot cast rays: Embree does not start");
    device_.reset(made, rtcReleaseDevice);
  }
  auto* device = static_cast<RTCDevice>(device_.get());
  const GeometryRef whole = inFullDetail(instance.geometry);
  const std::shared_ptr<RTCSceneTy> tree(rtcNewScene(device), rtcReleaseScene);
  const std::shared_ptr<RTCGeometryTy> mesh(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
  auto* positions = static_cast<vec3*>(rtcSetNewGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                                               sizeof(vec3), whole->positions.size()));
  if (positions == nullptr) fail(Error::Kind::Device, "cannot cast rays: out of memory");
  std::ranges::copy(instance.pose ? posePositions(*whole, *instance.pose) : whole->positions, positions);
  rtcSetSharedGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, whole->indices.data(), 0,
                             sizeof(uvec3), whole->triangleCount());
  rtcCommitGeometry(mesh.get());
  rtcAttachGeometry(tree.get(), mesh.get());
  rtcSetSceneFlags(tree.get(), RTC_SCENE_FLAG_ROBUST);
  rtcSetSceneBuildQuality(tree.get(), RTC_BUILD_QUALITY_LOW);
  rtcCommitScene(tree.get());
  if (rtcGetDeviceError(device) != RTC_ERROR_NONE) fail(Error::Kind::Device, "cannot cast rays: out of memory");
  shape = shapes_[row] = std::make_shared<const Shape>(Shape{instance.geometry, whole, instance.pose, tree});
  if (!instance.pose) rigid_[instance.geometry.get()] = shape;
  return *shape;
}

std::optional<RayCaster::Found> RayCaster::castAt(const Content& content, uint row, const Query& query) {
  const Instance& instance = content.instances[row];
  const Material& material = content.materials[instance.material];
  // The ray starts anew at the box, so that floats serve from however far it has come.
  const dvec2 span = spanWithin(instance.bounds(), query);
  const double skipped = std::max(span.x - 0.01 * instance.bounds().radius(), 0.0);
  dmat4 worldFromObject = instance.worldFromObject;
  for (int axis = 0; axis < 3; ++axis) {
    // One that is squashed flat gets a little thickness.
    const dvec3 across = glm::cross(dvec3(worldFromObject[(axis + 1) % 3]), dvec3(worldFromObject[(axis + 2) % 3]));
    if (worldFromObject[axis] == dvec4(0))
      worldFromObject[axis] = dvec4(1e-6 * across / std::sqrt(glm::length(across)), 0);
  }
  const dmat4 objectFromWorld = glm::inverse(worldFromObject);
  const vec3 origin = objectFromWorld * dvec4(query.origin + query.direction * skipped, 1);
  const vec3 direction = objectFromWorld * dvec4(query.direction, 0);
  if (!(glm::length(origin) + glm::length(direction) < 1e18F) || instance.geometry->indices.empty())
    return std::nullopt;

  const Shape& shape = shapeOf(instance, row);
  for (float start = 0;;) {
    RTCRayHit cast{.ray = {origin.x, origin.y, origin.z, start, direction.x, direction.y, direction.z, 0,
                           static_cast<float>(std::min(query.reach - skipped, 1e30)), ~0U, 0, 0}};
    cast.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    EmbreeRayContext context;
    castWithEmbree(shape.tree.get(), {&cast, 1}, EmbreeQuery::Nearest, context, false);
    if (cast.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    const dvec3 normal = dvec3(cast.hit.Ng_x, cast.hit.Ng_y, cast.hit.Ng_z) * dmat3(objectFromWorld);
    const bool front = glm::dot(normal, query.direction) < 0;
    const vec3 weights(1 - cast.hit.u - cast.hit.v, cast.hit.u, cast.hit.v);
    const Geometry corners = cornersOf(*shape.whole, instance.pose.get(), cast.hit.primID);
    if ((front || material.doubleSided) && covers(material, corners, weights)) {
      return Found{
          row, skipped + static_cast<double>(cast.ray.tfar), glm::normalize(front ? normal : -normal),
          corners.uv0.empty() ? vec2(0) : glm::mat3x2(corners.uv0[0], corners.uv0[1], corners.uv0[2]) * weights};
    }
    start = std::max(cast.ray.tfar, start) * (1 + 4e-7F) + 1e-30F;
  }
}

/// Square by square along the ray (Amanatides and Woo 1987, "A Fast Voxel Traversal Algorithm for Ray Tracing").
std::optional<RayCaster::Found> RayCaster::castAtGround(const Content& content, const Query& query) {
  const Terrain& terrain = content.outdoors->terrain.value();
  if (!outdoors_ || (outdoors_ != content.outdoors && outdoors_->terrain != terrain))
    ground_ = std::make_shared<const Ground>(terrain);
  outdoors_ = content.outdoors;
  const Ground& ground = *ground_;
  const Query ray{query.origin - toGlm(terrain.position), query.direction, query.reach};
  if (const std::optional<Found> side = castAtSides(terrain, ground, ray)) return side;
  const dvec2 span = spanWithin(ground.bounds, ray);
  if (span.x > span.y) return std::nullopt;
  const dvec2 start = (dvec2(ray.origin.x, ray.origin.z) - dvec2(ground.corner)) / dvec2(ground.spacing);
  const dvec2 way = dvec2(ray.direction.x, ray.direction.z) / dvec2(ground.spacing);
  ivec2 square = glm::clamp(ivec2(glm::floor(start + way * span.x)), ivec2(0), ground.last - 1);
  while (square == glm::clamp(square, ivec2(0), ground.last - 1)) {
    const dvec3 low = ground.point(square);
    const dvec3 diagonal = dvec3(ground.point(square + 1)) - low;
    for (const auto& [edge1, edge2] : {std::pair(dvec3(ground.point(square + ivec2(0, 1))) - low, diagonal),
                                       std::pair(diagonal, dvec3(ground.point(square + ivec2(1, 0))) - low)}) {
      const dvec3 normal = glm::normalize(glm::cross(edge1, edge2));
      const double distance = distanceToTriangle(ray, low, edge1, edge2);
      const vec2 uv = (start + way * distance) / dvec2(ground.last);
      if (distance >= 0 && distance <= ray.reach && glm::dot(normal, ray.direction) < 0 && !isHole(terrain, uv))
        return Found{noIndex, distance, normal, uv};
    }
    dvec2 leaves(std::numeric_limits<double>::infinity());
    for (int axis = 0; axis < 2; ++axis) {
      if (way[axis] != 0) leaves[axis] = (square[axis] + (way[axis] > 0 ? 1 : 0) - start[axis]) / way[axis];
    }
    const int axis = leaves.x < leaves.y ? 0 : 1;
    if (leaves[axis] > span.y) break;
    square[axis] += way[axis] > 0 ? 1 : -1;
  }
  return std::nullopt;
}

std::optional<RayCaster::Found> RayCaster::cast(const Content& given, const Query& query) {
  const std::scoped_lock lock(mutex_);
  const Content content = cutter_.apply(given);
  follow(content.instances);
  std::vector<std::pair<double, uint>> entered;
  for (uint block = 0; block < blocks_.size(); ++block) {
    if (const dvec2 span = spanWithin(blocks_[block].bounds, query); span.x > span.y) continue;
    for (uint i = 0; i < rowsInABlock; ++i) {
      const dvec2 span = spanWithin(blocks_[block].rows[i], query);
      const uint row = block * rowsInABlock + i;
      if (span.x <= span.y && (content.instances[row].layers & query.layers) != 0) entered.emplace_back(span.x, row);
    }
  }
  std::ranges::sort(entered);

  std::optional<Found> nearest;
  if (content.outdoors && content.outdoors->terrain && (query.layers & 1U) != 0) nearest = castAtGround(content, query);
  Query rest = query;
  for (const auto& [distance, row] : entered) {
    if (nearest) rest.reach = nearest->distance;
    if (distance > rest.reach) break;
    if (const std::optional<Found> found = castAt(content, row, rest)) nearest = found;
  }
  if (nearest) nearest->instance = cutter_.ownerOf(nearest->instance);
  return nearest;
}

}  // namespace kerare
