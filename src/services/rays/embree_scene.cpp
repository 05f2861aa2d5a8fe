#include "services/rays/embree_scene.hpp"

#include <algorithm>
#include <bit>
#include <glm/packing.hpp>

#include "core/error.hpp"
#include "services/rays/host_coverage.hpp"

namespace kerare {
namespace {

constexpr std::size_t maxMergedTriangles = 2'000'000;

template <RayQuery query>
void filterHits(const RTCFilterFunctionNArguments* args) {
  const auto& context = *reinterpret_cast<const EmbreeContext*>(args->context);
  const TracedScene& scene = *context.scene;
  for (uint i = 0, n = args->N; i < n; ++i) {
    if (args->valid[i] == 0) continue;
    const uint instance = RTCHitN_instID(args->hit, n, i, 0);
    const uint row = instance != RTC_INVALID_GEOMETRY_ID ? instance : RTCHitN_geomID(args->hit, n, i);
    const vec2 weights(RTCHitN_u(args->hit, n, i), RTCHitN_v(args->hit, n, i));
    const TracedInstance& hit = scene.instances[row].value();
    const bool sharp = query == RayQuery::Nearest && (RTCRayN_id(args->ray, n, i) & SEED_TRUE_GLASS) != 0;
    if ((query == RayQuery::Blocked && !hit.castsShadows) ||
        (!sharp && RTCRayN_tfar(args->ray, n, i) < hit.clearance)) {
      args->valid[i] = 0;
      continue;
    }
    const auto ray =
        static_cast<std::size_t>(RTCRayN_time(args->ray, n, i) * static_cast<float>(context.blocked.size()));
    if (context.isDoubtful != nullptr && (*context.isDoubtful)[hit.material]) {
      context.doubtful[ray].add({{row | (hit.shell ? TRACED_SHELL : 0), RTCHitN_primID(args->hit, n, i)},
                                 {glm::packUnorm2x16(weights), std::bit_cast<uint>(RTCRayN_tfar(args->ray, n, i))}});
      args->valid[i] = 0;
      continue;
    }
    const uint stopped =
        stoppedChannels(scene, row, RTCHitN_primID(args->hit, n, i), weights, RTCRayN_id(args->ray, n, i), query);
    if (query != RayQuery::Nearest) context.blocked[ray] |= stopped;
    if (query == RayQuery::Nearest ? stopped == 0 : context.blocked[ray] != ALL_CHANNELS) args->valid[i] = 0;
  }
}

void checkEmbree(RTCDevice device) {
  const RTCError error = rtcGetDeviceError(device);
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
  if (error != RTC_ERROR_NONE)
    fail(Error::Kind::Device, "cannot trace rays: Embree's error {}", static_cast<int>(error));
}

void placeInstance(RTCGeometry geometry, const TracedInstance& instance) {
  const mat4 transform(instance.anchoredFromObject);
  rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &transform);
  rtcCommitGeometry(geometry);
}

}  // namespace

EmbreeScene::EmbreeScene(const TracedScene& scene) : scene_(scene) {
  RTCDevice device = rtcNewDevice(nullptr);
  if (device == nullptr) checkEmbree(nullptr);
  device_.reset(device, rtcReleaseDevice);
  trees_ = {newTree(false), newTree(true)};
}

EmbreeScene::Tree EmbreeScene::newTree(bool dynamic) const {
  RTCScene tree = rtcNewScene(device_.get());
  checkEmbree(device_.get());
  // Robust traversal lets no ray slip between two triangles.
  rtcSetSceneFlags(tree, dynamic ? RTC_SCENE_FLAG_ROBUST | RTC_SCENE_FLAG_DYNAMIC : RTC_SCENE_FLAG_ROBUST);
  rtcSetSceneBuildQuality(tree, dynamic ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM);
  return {tree, rtcReleaseScene};
}

void EmbreeScene::writePositions(vec3* target, uint row, const dmat4& transform) const {
  const TracedInstance& instance = scene_.instances[row].value();
  const auto placed = [&](vec3 position) { return vec3(transform * dvec4(position - instance.origin, 1)); };
  if (const auto shaded = shaded_.find(row); shaded != shaded_.end()) {
    std::ranges::transform(shaded->second, target, [&](const GpuVertex& vertex) {
      return placed({vertex.xy.x, vertex.xy.y, std::bit_cast<float>(vertex.zNormal.x)});
    });
    return;
  }
  const std::vector<vec3> posed =
      instance.pose ? posePositions(*instance.geometry, *instance.pose) : std::vector<vec3>();
  std::ranges::transform(instance.pose ? posed : instance.geometry->positions, target, placed);
}

void EmbreeScene::attachMesh(RTCScene tree, uint id, uint row, const dmat4& transform, bool refits) const {
  const TracedInstance& instance = scene_.instances[row].value();
  const std::shared_ptr<RTCGeometryTy> mesh(rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_TRIANGLE),
                                            rtcReleaseGeometry);
  void* positions = rtcSetNewGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(vec3),
                                            instance.geometry->positions.size());
  checkEmbree(device_.get());
  writePositions(static_cast<vec3*>(positions), row, transform);
  rtcSetSharedGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, instance.indices->data(), 0,
                             sizeof(uvec3), instance.indices->size() / 3);
  if (refits) rtcSetGeometryBuildQuality(mesh.get(), RTC_BUILD_QUALITY_REFIT);
  if (!instance.solid) {
    rtcSetGeometryIntersectFilterFunction(mesh.get(), filterHits<RayQuery::Nearest>);
    rtcSetGeometryOccludedFilterFunction(mesh.get(), filterHits<RayQuery::Blocked>);
  }
  rtcCommitGeometry(mesh.get());
  rtcAttachGeometryByID(tree, mesh.get(), id);
}

EmbreeScene::Tree EmbreeScene::meshOf(uint row) {
  const TracedInstance& instance = scene_.instances[row].value();
  std::weak_ptr<RTCSceneTy>& known = meshes_[{instance.indices.get(), instance.solid}];
  if (Tree mesh = known.lock(); mesh && !instance.pose) return mesh;
  Tree mesh = newTree(instance.pose != nullptr);
  attachMesh(mesh.get(), 0, row, dmat4(1), instance.pose != nullptr);
  rtcCommitScene(mesh.get());
  if (!instance.pose) known = mesh;
  return mesh;
}

void EmbreeScene::add(uint row, Part part) {
  const TracedInstance& instance = scene_.instances[row].value();
  const std::size_t triangles = instance.indices->size() / 3;
  Member& member = members_[row];
  member = {part, part == Still && mergedTriangles_ + triangles <= maxMergedTriangles, instance};
  ++counts_[part];
  stale_[part] = true;
  if (member.merged) {
    mergedTriangles_ += triangles;
    attachMesh(trees_[part].get(), row, row, instance.anchoredFromObject, false);
    return;
  }
  member.mesh = meshOf(row);
  RTCGeometry placed = rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_INSTANCE);
  rtcSetGeometryInstancedScene(placed, member.mesh.get());
  placeInstance(placed, instance);
  rtcAttachGeometryByID(trees_[part].get(), placed, row);
  rtcReleaseGeometry(placed);
}

void EmbreeScene::remove(uint row) {
  const Member member = std::exchange(members_[row], {});
  if (member.part == Absent) return;
  rtcDetachGeometry(trees_[member.part].get(), row);
  --counts_[member.part];
  stale_[member.part] = true;
  if (member.merged) mergedTriangles_ -= member.built.indices->size() / 3;
}

/// Moves and refits an instance of the second tree.
void EmbreeScene::follow(uint row) {
  const TracedInstance& instance = scene_.instances[row].value();
  Member& member = members_[row];
  if (instance.pose != member.built.pose) {
    RTCGeometry mesh = rtcGetGeometry(member.mesh.get(), 0);
    writePositions(static_cast<vec3*>(rtcGetGeometryBufferData(mesh, RTC_BUFFER_TYPE_VERTEX, 0)), row, dmat4(1));
    rtcUpdateGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0);
    rtcCommitGeometry(mesh);
    rtcCommitScene(member.mesh.get());
  }
  placeInstance(rtcGetGeometry(trees_[Moving].get(), row), instance);
  member.built = instance;
  stale_[Moving] = true;
}

void EmbreeScene::update(const std::vector<uint>& changed, ShadedPositions shaded) {
  shaded_ = std::move(shaded);
  members_.resize(scene_.instances.size());
  // Building the first tree again pays only if much of the scene is new.
  const bool fresh = 2 * changed.size() > counts_[Still] + counts_[Moving];
  for (const uint row : changed) {
    const std::optional<TracedInstance>& instance = scene_.instances[row];
    const Member& member = members_[row];
    const bool sameMesh = instance && instance->indices == member.built.indices &&
                          instance->solid == member.built.solid && !instance->pose == !member.built.pose;
    if (sameMesh && member.part == Moving) {
      follow(row);
      continue;
    }
    remove(row);
    if (instance) add(row, fresh && !sameMesh && !instance->moving ? Still : Moving);
  }
  for (const Part part : {Still, Moving}) {
    if (std::exchange(stale_[part], false)) rtcCommitScene(trees_[part].get());
  }
  shaded_.clear();
  std::erase_if(meshes_, [](const auto& entry) { return entry.second.expired(); });
  checkEmbree(device_.get());
}

std::vector<RTCScene> EmbreeScene::trees() const {
  std::vector<RTCScene> filled;
  for (const Part part : {Still, Moving}) {
    if (counts_[part] > 0) filled.push_back(trees_[part].get());
  }
  return filled;
}

}  // namespace kerare
