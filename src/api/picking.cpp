#include "kerare/picking.hpp"

#include "api/internals.hpp"
#include "api/nodes.hpp"
#include "core/convert.hpp"
#include "renderer/panorama_layout.hpp"
#include "renderer/views.hpp"
#include "scene/ray_caster.hpp"

namespace kerare {
namespace {

Viewpoint checkedViewpoint(const Shot& shot) {
  checkShot(shot, ~0U);
  return viewpointOf(shot, {}, {});
}

}  // namespace

std::optional<RayHit> castRay(const Scene& scene, const Ray& ray) {
  const dvec3 origin = toGlm(ray.origin);
  const dvec3 direction = normalizeOr(toGlm(ray.direction), dvec3(0));
  if (!(glm::length(origin) < 1e18) || direction == dvec3(0) || !(ray.reach >= 0))
    failUsage("a ray needs a finite origin, a direction that is finite and not zero, and a reach of 0 or more");
  const SceneData& data = Internals::of(scene);
  const auto found = data.rayCaster().cast(data.content(), {origin, direction, ray.reach, ray.layers});
  if (!found) return std::nullopt;
  RayHit hit{.position = toVec3(origin + direction * found->distance),
             .normal = toVec3(found->normal),
             .distance = found->distance,
             .u = static_cast<double>(found->uv.x),
             .v = static_cast<double>(found->uv.y)};
  if (const Instance* instance = data.content().instances.find(found->instance)) {
    hit.node = idOf<NodeId>(data.nodes(), instance->node);
    hit.material = idOf<MaterialId>(data.content().materials, instance->material);
  }
  return hit;
}

Ray rayThrough(const Shot& shot, double x, double y) {
  const Viewpoint view = checkedViewpoint(shot);
  if (!std::isfinite(x + y)) failUsage("a place in a picture must be finite");
  const Camera& camera = shot.camera;
  if (camera.projection != Projection::Flat) {
    const dvec3 way = panoramaAxesOf(camera) * directionInPanorama(camera.projection, dvec2(x, y) / dvec2(view.size));
    return {camera.eye, toVec3(glm::normalize(way)), Ray().reach, shot.layers};
  }
  const dvec2 plane = calibrationOf(shot).directionOf({x, y}) * dvec2(1, -1);
  const dvec3 way = view.axes * dvec3(view.perspective ? plane : dvec2(0), -1);
  const dvec3 start = view.eye + view.axes * dvec3(view.perspective ? dvec2(0) : plane, 0);
  return {toVec3(start + way * camera.near), toVec3(glm::normalize(way)),
          camera.far > 0 ? (camera.far - camera.near) * glm::length(way) : Ray().reach, shot.layers};
}

std::optional<RayHit> pick(const Scene& scene, const Shot& shot, double x, double y) {
  return castRay(scene, rayThrough(shot, x, y));
}

std::optional<ScreenPoint> project(const Shot& shot, const Vec3& point) {
  const Viewpoint view = checkedViewpoint(shot);
  const dvec3 local = (toGlm(point) - view.eye) * view.axes;
  if (!isFinite(local)) failUsage("a point must be finite");
  if (shot.camera.projection != Projection::Flat && local != dvec3(0)) {
    const dvec3 way = (toGlm(point) - view.eye) * panoramaAxesOf(shot.camera);
    const dvec2 place = placeInPanorama(shot.camera.projection, way) * dvec2(view.size);
    return ScreenPoint{place.x, place.y, glm::length(way)};
  }
  const double depth = -local.z;
  if (depth <= 0) return std::nullopt;
  const auto pixel = calibrationOf(shot).pixelOf(dvec2(local.x, -local.y) / (view.perspective ? depth : 1));
  return pixel ? std::optional(ScreenPoint{pixel->x, pixel->y, depth}) : std::nullopt;
}

}  // namespace kerare
