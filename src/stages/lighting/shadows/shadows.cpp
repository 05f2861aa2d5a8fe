#include "stages/lighting/shadows/shadows.hpp"

#include <bit>

#include "stages/lighting/shadows/cascades.hpp"
#include "stages/lighting/shadows/half_shadows.hpp"
#include "stages/lighting/shadows/local_maps.hpp"
#include "stages/lighting/shadows/refresh_rates.hpp"

namespace kerare {
namespace {

FloatPair toPair(dvec2 v) { return {static_cast<float>(v.x), static_cast<float>(v.y)}; }

GpuShadowMap describeMap(const ShadowAtlas::Request& map, dvec3 cameraEye) {
  const Viewpoint& view = map.view;
  const dvec2 center = dvec2(map.origin) + dvec2(view.size) / 2.0;
  const dvec3 eye = (cameraEye - view.eye) * view.axes;
  const double span = view.far - view.near;
  return {.offset = toPair(view.perspective ? center : center + dvec2(eye.x, -eye.y) * view.pixelsPerUnit()),
          .scaleHalfSize = toPair({view.pixelsPerUnit(), view.size.x / 2.0}),
          .depthScaleOffset =
              toPair(view.perspective ? dvec2(view.far, -1) * (view.near / span) : dvec2(1, view.far + eye.z) / span),
          .center = toPair(center)};
}

/// Around what a camera sees up to a distance.
Box viewedWithin(const Viewpoint& view, double distance) {
  Box box;
  for (int i = 0; i < 25; ++i) {
    const dvec2 plane = view.halfPlane * dvec2(ivec2(i % 5, i / 5) - 2) / 2.0 + view.shift;
    const dvec3 start = view.eye + (view.perspective ? dvec3(0) : view.axes * dvec3(plane, 0));
    box.add(start);
    box.add(start + view.axes * glm::normalize(dvec3(view.perspective ? plane : dvec2(0), -1)) * (1.04 * distance));
  }
  return box;
}

/// Planes about the eye, around all that looks up a map which serves from one distance to another; 0 sets no limit.
std::vector<dvec4> readersOf(const FrameContext& frame, const LightSet& lights, double from = 0, double to = 0) {
  // Particles, strands and what is seen through water are lit at points that may lie out of view.
  if (lights.lightAir || lights.readOutOfView || frame.hasWater() || frame.world.content().hairs.size() > 0) return {};
  const Viewpoint& view = frame.view;
  constexpr double sparePixels = 4;
  const dvec2 half = view.halfPlane * (1.05 + 2 * sparePixels / dvec2(view.size)) + glm::abs(view.shift);
  const dvec4 depth(-view.axes[2], 0);
  const dvec4 w = view.perspective ? depth : dvec4(0, 0, 0, 1);
  std::vector<dvec4> planes;
  for (const int axis : {0, 1}) {
    for (const double side : {-1.0, 1.0}) planes.push_back(w * half[axis] + dvec4(view.axes[axis] * side, 0));
  }
  if (view.perspective && to > 0) planes.push_back(dvec4(0, 0, 0, 1.05 * to) - depth);
  // A cascade begins to take over a tenth before the end of the one before.
  if (view.perspective && from > 0) planes.push_back(depth - dvec4(0, 0, 0, 0.85 * from / glm::length(dvec3(half, 1))));
  return planes;
}

/// In texels, as in frame/light/shadows.glsl.
double filterReach(const ShadowSettings& settings, const Viewpoint& map) {
  return 4 + (settings.soft ? map.size.x / 12.0 : 0);
}

/// A small picture cannot show the detail of a large map.
uint largestSide(const FrameContext& frame, const ShadowSettings& settings, const gpu::Capabilities& device) {
  const uvec2 size = frame.view.uncropped().size;
  const uint useful = std::max(4 * std::bit_ceil(std::max(size.x / 2, size.y)), 256U);
  return std::bit_floor(std::min({settings.resolution, useful, device.maxImageSide}));
}

}  // namespace

void ShadowStage::planSuns(Graph& graph, const FrameContext& frame, const ShadowSettings& settings,
                           const LightSet& lights, ShadowWork& work, Shadows& shadows) {
  const gpu::Capabilities& device = graph.device().capabilities();
  // Whatever the suns may ask for must fit one image, of a size that a device can allocate.
  const uint widest = std::min(device.maxImageSide, 16384U);
  uint side = largestSide(frame, settings, device);
  while (std::size_t{widest / side} * (widest / side) < lights.suns.size() * settings.cascades) side /= 2;

  std::vector<ShadowAtlas::Request> requests;
  for (std::size_t i = 0; i < lights.suns.size() && settings.enabled; ++i) {
    const ActiveLight& sun = lights.suns[i];
    if (!sun.light->castsShadows || !sun.mapped) continue;
    Shadows::OfLight& own = shadows.suns[i];
    own.firstMap = static_cast<uint>(requests.size());
    for (const Cascade& cascade : fitCascades({frame.view.uncropped(), frame.focus, frame.surroundings, sun.axes,
                                               settings.cascades, side, settings.distance})) {
      requests.push_back({{sun.identity, own.maps++}, cascade.view});
      requests.back().readers =
          readersOf(frame, lights, own.cascadeEnds.empty() ? 0 : own.cascadeEnds.back(), cascade.end);
      requests.back().filterReach = filterReach(settings, cascade.view);
      if (cascade.end <= static_cast<double>(settings.windDistance))
        requests.back().windy = viewedWithin(frame.view, cascade.end);
      own.cascadeEnds.push_back(cascade.end);
    }
  }
  const auto count = static_cast<uint>(requests.size());
  const uint columns = glm::clamp(count, 1U, widest / side);
  shadows.sunAtlas =
      sunAtlas_.plan(graph, frame, work, requests, uvec2(columns, divideUp(count, columns)) * side, lights.lightAir);
  for (const auto& request : requests) shadows.maps.push_back(describeMap(request, frame.view.eye));
  if (count > 0) shadows.features |= LIGHTING_SUN_SHADOW;
}

void ShadowStage::planLocals(Graph& graph, const FrameContext& frame, const ShadowSettings& settings,
                             const LightSet& lights, ShadowWork& work, Shadows& shadows) {
  const gpu::Capabilities& device = graph.device().capabilities();
  const uint atlasSide = std::bit_floor(std::min(settings.localAtlas, device.maxImageSide));
  const LocalMapBudget budget{settings.enabled ? settings.localLights : 0, atlasSide,
                              std::min(largestSide(frame, settings, device), atlasSide)};
  std::vector<ShadowAtlas::Request> requests;
  std::vector<std::size_t> lampOfMap;
  const std::vector<dvec4> readers = readersOf(frame, lights);
  for (const LocalMaps& maps : chooseLocalMaps(frame, lights.locals, budget)) {
    Shadows::OfLight& own = shadows.locals[maps.light];
    own.firstMap = static_cast<uint>(shadows.maps.size() + requests.size());
    for (const Viewpoint& view : maps.views) {
      requests.push_back({{lights.locals[maps.light].identity, own.maps++}, view});
      lampOfMap.push_back(maps.light);
      requests.back().readers = readers;
      requests.back().filterReach = filterReach(settings, view);
      if (glm::distance(view.eye, frame.view.eye) <= static_cast<double>(settings.windDistance))
        requests.back().windy = viewedWithin(frame.view, view.far + static_cast<double>(settings.windDistance));
    }
  }
  if (work.cached && !work.still && frame.index > 0)
    chooseRefreshRates(frame, lights.locals, lampOfMap, settings.refreshBudget, requests);
  shadows.localAtlas = localAtlas_.plan(graph, frame, work, requests, uvec2(atlasSide), lights.lightAir);
  for (const auto& request : requests) shadows.maps.push_back(describeMap(request, frame.view.eye));
  if (budget.lights > 0 && lights.localsCastShadows) shadows.features |= LIGHT_SHADOW | LIGHT_SHADOW_CUBE;
}

ShadowPlan ShadowStage::plan(const Frame& frame, const ShadowSettings& settings, const LightSet& lights) {
  Graph& graph = frame.graph;
  Shadows shadows{.contactLength = settings.contactLength * static_cast<float>(frame.view.uncropped().size.y)};
  shadows.suns.resize(lights.suns.size());
  shadows.locals.resize(lights.locals.size());
  ShadowWork work{frame.settings<RasterSettings>().lodError, frame.role.still, settings.cache};
  planSuns(graph, frame, settings, lights, work, shadows);
  planLocals(graph, frame, settings, lights, work, shadows);
  if (shadows.features != 0)
    shadows.features |= (settings.soft ? LIGHTING_SOFT_SHADOWS : 0) | (settings.contact ? LIGHTING_CONTACT_SHADOWS : 0);
  if (shadows.features != 0 && frame.world.materials().transparentFlags() != 0)
    shadows.features |= LIGHTING_TINTED_SHADOWS;
  const char* unneeded =
      shadows.maps.empty() ? "no light in view needs a map" : "the maps of an earlier frame still hold";
  if (work.jobs.empty()) graph.skip("shadows", settings.enabled ? unneeded : "it is turned off");
  return {std::move(shadows), std::move(work)};
}

void addShadows(const Frame& frame, const ShadowPlan& plan, Rasterizer& rasterizer) {
  rasterizer.addShadows(plan.work.stillLayers);
  rasterizer.addShadows(plan.work.jobs);
  addHalfShadows(frame.graph, plan.work.jobs);
}

}  // namespace kerare
