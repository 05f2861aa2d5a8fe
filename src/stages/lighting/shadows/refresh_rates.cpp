#include "stages/lighting/shadows/refresh_rates.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

namespace kerare {
namespace {

/// The most that a shadow's prominence times the frames that it lags may be.
constexpr double faintestNoticed = 0.02;
/// A shadow may have a simpler outline if it takes away less than this many times the light that is left.
constexpr double faintContrast = 1;
constexpr double longestLag = 0.101;  // seconds
/// The light that still looks black, in lux at an exposure of 1.
constexpr double blackLevel = 0.02 * std::numbers::pi;

/// In the lamp's brightest direction.
double illuminanceAt(const ActiveLight& lamp, double distance) {
  const double window = std::max(1 - std::pow(distance / lamp.range, 4), 0.0);
  return peakIntensity(lamp) * window / std::max(distance * distance, 1e-12);
}

/// Only lamps that shine all around are sure to fill in the shadows of others.
double fillFrom(const ActiveLight& lamp, dvec3 point) {
  const Light& light = *lamp.light;
  const bool isPlain = light.type == Light::Type::Point && !light.profile && !light.projection;
  return isPlain ? illuminanceAt(lamp, glm::distance(lamp.position, point)) : 0;
}

/// The squared share of the light that a caster's shadow takes away, times its radius as a share of the picture's
/// height, at the worst of a few distances behind the caster. `fill` is the light that is left.
double prominenceOf(const Viewpoint& camera, const ActiveLight& lamp, const Box& caster, double fill) {
  const dvec3 away = caster.center() - lamp.position;
  const double distance = glm::length(away);
  if (distance <= caster.radius()) return 1;
  double worst = 0;
  for (int step = 0; step < 12; ++step) {
    const double scale = std::exp2(step / 2.0);
    const double radius = caster.radius() * scale;
    const double light = illuminanceAt(lamp, distance * scale - radius / 2);
    if (light == 0) break;
    const dvec3 center = lamp.position + away * scale;
    if (!camera.sees(center, radius + 0.2 * distance * scale)) continue;
    const double depth = camera.perspective ? std::max(glm::distance(center, camera.eye), radius) : 1;
    const double contrast = light / (light + fill);
    worst = std::max(worst, contrast * contrast * radius / (2 * camera.uncropped().halfPlane.y * depth));
  }
  return worst;
}

}  // namespace

void chooseRefreshRates(const FrameContext& frame, std::span<const ActiveLight> lamps,
                        std::span<const std::size_t> lampOfMap, double budget, std::span<MapRequest> maps) {
  const std::vector<Box> casters = frame.world.sortedChangesSince(frame.previousRevision).moving;
  struct Load {
    std::size_t map;
    double texels, prominence;
    double leastFill = std::numeric_limits<double>::infinity();
  };
  std::vector<Load> loads;
  double total = 0;
  for (std::size_t i = 0; i < maps.size() && !casters.empty(); ++i) {
    const double side = static_cast<double>(maps[i].view.size.x) / Pages::across;
    const double texels = Pages::under(maps[i].view, casters).count() * side * side;
    if (texels > 0) loads.push_back({i, texels, 0});
    total += texels;
  }
  if (total <= budget) return;

  // Most of the environment may be hidden from a caster.
  const double ambient =
      std::numbers::pi * double{frame.environmentLuminance} / 4 + blackLevel / double{frame.preExposure};
  std::vector<std::size_t> mapped(lampOfMap.begin(), lampOfMap.end());
  mapped.erase(std::ranges::unique(mapped).begin(), mapped.end());
  for (const Box& caster : casters) {
    double all = ambient;
    for (const std::size_t lamp : mapped) all += fillFrom(lamps[lamp], caster.center());
    for (Load& load : loads) {
      if (!maps[load.map].view.sees(caster.center(), caster.radius())) continue;
      const ActiveLight& lamp = lamps[lampOfMap[load.map]];
      const double fill = std::max(all - fillFrom(lamp, caster.center()), ambient);
      load.prominence = std::max(load.prominence, prominenceOf(frame.view, lamp, caster, fill));
      load.leastFill = std::min(load.leastFill, fill);
    }
  }

  std::ranges::stable_sort(loads, {}, &Load::prominence);
  for (const Load& load : loads) {
    if (total <= budget) return;
    // The faces of one lamp keep in step, and lamps take turns.
    Refresh& refresh = maps[load.map].refresh;
    refresh.phase = static_cast<uint>(lampOfMap[load.map]);
    refresh.faintBeyond = std::sqrt(peakIntensity(lamps[lampOfMap[load.map]]) / (faintContrast * load.leastFill));
    for (const uint period : {2U, 4U}) {
      const double lag = period - 1;
      if (lag * load.prominence <= faintestNoticed && lag * double{frame.timeStep} <= longestLag)
        refresh.period = period;
    }
    total -= load.texels * (1 - 1.0 / refresh.period);
  }
}

}  // namespace kerare
