#include "stages/lighting/lights/lights.hpp"

#include <algorithm>

#include "frame/light/light_packing.hpp"
#include "stages/lighting/lights/light_grid.hpp"

namespace kerare {
namespace {

// With fewer lights than this, testing them all costs less than finding a pixel's cluster.
constexpr std::size_t fewestClusteredLights = 4;

/// Returns where each room starts.
std::vector<uint> packRooms(const FloorPlan& plan, dvec3 eye, std::vector<vec4>& data) {
  std::vector<uint> starts;
  for (uint cell = 0; cell < plan.outside(); ++cell) {
    const FloorPlan::Room& room = plan.rooms()[cell];
    starts.push_back(static_cast<uint>(data.size()));
    const dmat4 rows = glm::transpose(room.unitFromWorld * translation(eye));
    data.insert(data.end(), {rows[0], rows[1], rows[2]});
    const dvec3 tolerance = 2.01 * (1.0 - room.core);
    for (const FloorPlan::Portal& portal : plan.portals()) {
      if (!portal.space.visible || std::ranges::find(portal.cells, cell) == portal.cells.end()) continue;
      const Box box = portal.space.box.transformed(room.unitFromWorld * portal.space.worldFromOwn);
      data.insert(data.end(), {dvec4(box.low - tolerance, 1), dvec4(box.high + tolerance, 1)});
    }
    data.emplace_back(0);
  }
  return starts;
}

/// A shadow keeps a lamp in its room more exactly, so only those without one are confined.
Buffer addRooms(Graph& graph, const FrameContext& frame, const LightSet& set, std::vector<GpuLight>& list) {
  std::vector<vec4> data;
  const std::vector<uint> starts = packRooms(frame.world.regions().plan(), frame.view.eye, data);
  for (std::size_t i = 0; i < list.size(); ++i) {
    const ActiveLight& active = set.locals[i];
    if (!active.room || active.channel != 0 || (list[i].blueFlags.y & LIGHT_SHADOW) != 0) continue;
    list[i].blueFlags.y |= LIGHT_CONFINED;
    list[i].room = starts[*active.room];
  }
  return data.empty() ? Buffer() : graph.upload("rooms", gpu::bytesOf(data));
}

}  // namespace

Lights addLights(const Frame& frame, const LightSet& set, const Shadows& shadows) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<LightSettings>();
  Lights lights{.sunAtlas = shadows.sunAtlas,
                .localAtlas = shadows.localAtlas,
                .constants = {.count = static_cast<uint>(set.locals.size()), .contactLength = shadows.contactLength},
                .sunCount = static_cast<uint>(set.suns.size()),
                .features = set.features | shadows.features};
  for (std::size_t i = 0; i < set.suns.size(); ++i)
    lights.constants.suns[i] = packSun(set.suns[i], shadows.suns[i], frame.view.eye);
  if (!shadows.maps.empty()) lights.shadowMaps = graph.upload("shadow maps", gpu::bytesOf(shadows.maps));
  const bool clustered = settings.clustered && set.sceneLocals >= fewestClusteredLights;
  if (clustered) lights.features |= LIGHTING_CLUSTERED;
  if (set.locals.empty()) {
    graph.skip("lights", "no lamp reaches into the view");
    return lights;
  }

  std::vector<GpuLight> list(set.locals.size());
  for (std::size_t i = 0; i < list.size(); ++i) list[i] = packLight(set.locals[i], shadows.locals[i], frame.view.eye);
  lights.rooms = addRooms(graph, frame, set, list);
  lights.list = graph.upload("lights", gpu::bytesOf(list));
  if (clustered) {
    addLightGrid(graph, frame, set.locals, lights);
  } else {
    graph.skip("lights",
               settings.clustered ? "there are so few lamps that each pixel tests them all" : "it is turned off");
  }
  return lights;
}

}  // namespace kerare
