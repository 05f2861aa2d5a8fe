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
  const auto pack = [&](const Displacement& heap, double sign) {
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

/// The map is as fine as the nearest splashes need, and if it cannot then hold all of them it lies about those.
Wakes addWakesOf(const Frame& frame, const Water& water, const std::vector<const Splash*>& splashes) {
  const double time = frame.world.content().time;
  const Viewpoint& view = frame.view;
  const auto placeOf = [&](const Splash* splash) {
    return dvec3(splash->to.center.x, water.position.y, splash->to.center.y);
  };
  const auto texelFor = [&](const Splash* splash) {
    const double pixel = (view.perspective ? glm::distance(placeOf(splash), view.eye) : 1) / view.pixelsPerUnit();
    return std::max(splash->radius() / 4, pixel);
  };
  const Splash* finest = std::ranges::min(splashes, {}, texelFor);
  const double texel = std::exp2(std::round(2 * std::log2(texelFor(finest))) / 2);
  Box area;
  for (const Splash* splash : splashes)
    area.add(Box{placeOf(splash) - reachOf(*splash, time), placeOf(splash) + reachOf(*splash, time)});
  const dvec2 low = dvec2(area.low.x, area.low.z) / texel;
  const dvec2 high = dvec2(area.high.x, area.high.z) / texel;
  const dvec2 size = glm::min(glm::ceil((high - low) / 64.0 + 0.25) * 64.0, widestWakeMap);
  const dvec2 room = glm::max((high - low - size) / 2.0, 0.0);
  const dvec2 middle = glm::clamp(finest->to.center / texel, (low + high) / 2.0 - room, (low + high) / 2.0 + room);
  const dvec2 corner = glm::round(middle - size / 2.0) * texel;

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
  return {map, (dvec2(view.eye.x, view.eye.z) - corner) / (size * texel), 1.0 / (size * texel)};
}

}  // namespace

std::vector<Wakes> addWakes(const Frame& frame) {
  const Content& content = frame.world.content();
  frame.graph.skip("wakes", "nothing has moved in any water in view");
  if (!content.splashes || !content.outdoors) return {};
  std::vector<Wakes> all(content.outdoors->waters.size());
  for (uint i = 0; i < all.size(); ++i) {
    const Water& water = content.outdoors->waters[i];
    std::vector<const Splash*> seen;
    for (const Splash& splash : *content.splashes) {
      const dvec3 place(splash.to.center.x, water.position.y, splash.to.center.y);
      if (splash.water == i && frame.view.sees(place, reachOf(splash, content.time))) seen.push_back(&splash);
    }
    if (!seen.empty()) all[i] = addWakesOf(frame, water, seen);
  }
  return all;
}

}  // namespace kerare
