#include "stages/effects/wakes/wakes.hpp"

#include <algorithm>

#include "scene/ground.hpp"
#include "scene/splashes.hpp"
#include "shaders.hpp"
#include "stages/effects/wakes/params.h"

namespace kerare {
namespace {

constexpr double widestWakeMap = 768;

struct RingTable {
  gpu::ImageRef image;
};

Image addRingTable(const Frame& frame) {
  gpu::ImageRef& kept = frame.deviceState<RingTable>().image;
  if (kept) return frame.graph.import("ring table", kept);
  kept = frame.graph.device().createImage({uvec2(RING_TABLE_SIDE), Format::Rg16f});
  const Image table = frame.graph.import("ring table", kept);
  frame.graph.pass("ring table").fullscreen(shaders::ringTable, WakeParams(), table);
  return table;
}

/// In radii: the longest waves that matter run this fast.
double reachAtAge(double timeScales) { return std::min(3.5 + 0.9 * timeScales, double{RING_REACH}); }

double reachOf(const Splash& splash, double time) {
  return splash.radius() * reachAtAge((time - splash.time) / splash.timeScale());
}

GpuSplash packSplash(const Splash& splash, double time, double strength, dvec2 corner, double texel) {
  const double age = std::max(time - splash.time, 0.0);
  const double left = 1 - age / splash.life();
  const auto pack = [&](const DisplacedWater& heap, double sign) {
    // One that is too small for the map is spread out.
    const double radius = std::max(heap.radius, 1.5 * texel);
    return GpuHeap{heap.center - corner, static_cast<float>(radius),
                   static_cast<float>(sign * strength * left * heap.volume / (std::numbers::pi * radius * radius)),
                   static_cast<float>(age * std::sqrt(9.81 / radius))};
  };
  const GpuHeap to = pack(splash.to, 1);
  // The share of its water that has had to make way, which comes with speed.
  const double moved = glm::distance(splash.from.center, splash.to.center) *
                           std::min(splash.from.volume, splash.to.volume) / splash.radius() +
                       std::abs(splash.to.volume - splash.from.volume);
  const double churned = moved / (std::numbers::pi * std::pow(splash.radius(), 2) * double{to.radius});
  const double foaming = glm::smoothstep(0.5, 3.0, churned * splash.radius() * Splash::inASecond);
  return {{pack(splash.from, -1), to},
          to.radius * static_cast<float>(reachAtAge(to.age)),
          static_cast<float>(std::min(strength, 1.0) * std::pow(left, 3) * churned * foaming)};
}

/// Along X and Z.
Box areaOf(const Splash& splash, double time) {
  const dvec3 middle(splash.to.center.x, 0, splash.to.center.y);
  return {middle - reachOf(splash, time), middle + reachOf(splash, time)};
}

/// With texels of at least `finest` metres.
Wakes::Map addWakeMap(const Frame& frame, const Water& water, std::span<const Splash* const> splashes, double finest) {
  const double time = frame.world.content().time;
  Box area;
  for (const Splash* splash : splashes) area.add(areaOf(*splash, time));
  const dvec2 extent = 2.0 * dvec2(area.halfSize().x, area.halfSize().z);
  const double texel =
      std::exp2(std::ceil(2 * std::log2(std::max({finest, extent.x / widestWakeMap, extent.y / widestWakeMap}))) / 2);
  // With room for the splashes that are spread out.
  const dvec2 size = glm::ceil(extent / texel / 64.0 + 0.5) * 64.0;
  const dvec2 corner = glm::round(dvec2(area.center().x, area.center().z) / texel - size / 2.0) * texel;

  std::vector<GpuSplash> packed(splashes.size());
  std::ranges::transform(splashes, packed.begin(),
                         [&](const Splash* splash) { return packSplash(*splash, time, water.wakes, corner, texel); });
  Graph& graph = frame.graph;
  const Image rings = addRingTable(frame);
  const Buffer list = graph.upload("splashes", gpu::bytesOf(packed));
  const Image map = graph.image("wakes", uvec2(size), Format::Rgba16f);
  Pass pass = graph.pass("draw wakes");
  pass.draw({.vertex = shaders::splashCorners, .fragment = shaders::splashPixels, .blend = gpu::Blend::Add},
            WakeParams{pass.read(list), size * texel, pass.read(rings)}, {{{map, gpu::Load::Zero}}},
            static_cast<uint>(6 * packed.size()));
  return {map, (dvec2(frame.view.eye.x, frame.view.eye.z) - corner) / (size * texel), 1.0 / (size * texel)};
}

/// One map is as fine as the finest splash needs, and holds those about it. Another holds any that are left.
Wakes addWakesOf(const Frame& frame, const Viewpoint& view, const Water& water, std::vector<const Splash*> splashes) {
  const auto texelFor = [&](const Splash* splash) {
    const dvec3 place(splash->to.center.x, water.position.y, splash->to.center.y);
    const double pixel = (view.perspective ? glm::distance(place, view.eye) : 1) / view.pixelsPerUnit();
    return 0.85 * std::max(splash->radius() / 4, pixel);
  };
  const Splash* finest = std::ranges::min(splashes, {}, texelFor);
  const auto others = std::ranges::stable_partition(splashes, [&](const Splash* splash) {
    const dvec2 apart = glm::abs(splash->to.center - finest->to.center);
    return std::max(apart.x, apart.y) + reachOf(*splash, frame.world.content().time) <
           texelFor(finest) * widestWakeMap / 2;
  });
  Wakes wakes;
  for (const auto some : {std::span(splashes.begin(), others.begin()), std::span(others.begin(), others.end())}) {
    if (!some.empty())
      wakes.maps.push_back(addWakeMap(frame, water, some, texelFor(std::ranges::min(some, {}, texelFor))));
  }
  return wakes;
}

}  // namespace

std::vector<Wakes> addWakes(const Frame& frame) {
  const Content& content = frame.world.content();
  frame.graph.skip("wakes", "nothing has moved in any water in view");
  if (!content.splashes || !content.outdoors) return {};
  // All tiles of a picture must make the same choices.
  const Viewpoint view = frame.view.uncropped();
  std::vector<Wakes> all(content.outdoors->waters.size());
  for (uint i = 0; i < all.size(); ++i) {
    const Water& water = content.outdoors->waters[i];
    std::vector<const Splash*> seen;
    for (const Splash& splash : *content.splashes) {
      const dvec3 place(splash.to.center.x, water.position.y, splash.to.center.y);
      if (splash.water == i && view.sees(place, reachOf(splash, content.time))) seen.push_back(&splash);
    }
    if (!seen.empty()) all[i] = addWakesOf(frame, view, water, std::move(seen));
  }
  return all;
}

}  // namespace kerare
