#include "stages/lighting/lights/light_gatherer.hpp"

#include <meshoptimizer.h>

#include <algorithm>

#include "core/convert.hpp"
#include "frame/camera/portals.hpp"
#include "frame/light/light_packing.hpp"

namespace kerare {
namespace {

using Type = Light::Type;

/// From its centre to its farthest point.
double extentOf(const Light& light) {
  if (light.type == Type::Rectangle) return static_cast<double>(std::hypot(light.width, light.height) / 2);
  return light.type == Type::Capsule ? static_cast<double>(light.width / 2 + light.radius) : 0;
}

void bound(ActiveLight& active, double minIlluminance) {
  const Light& light = *active.light;
  active.range = extentOf(light) + (light.range > 0 ? static_cast<double>(light.range)
                                                    : std::sqrt(peakIntensity(active) / minIlluminance));
  active.range = std::min(active.range, 1e17);
  active.boundsCenter = active.position;
  active.boundsRadius = active.range;
  if (light.type != Type::Spot) return;
  const auto cosine = static_cast<double>(std::cos(glm::radians(light.outerAngle)));
  const bool narrow = cosine * cosine > 0.5;
  active.boundsRadius = active.range * (narrow ? 0.5 / cosine : std::sqrt(1 - cosine * cosine));
  active.boundsCenter -= active.axes[2] * (narrow ? active.boundsRadius : active.range * cosine);
}

/// Whether its room is out of sight, and has no open portal within its reach.
bool isShutAway(const ActiveLight& active, const FloorPlan& plan, const std::vector<gpu::Rect>& windows) {
  if (!active.room || windows.empty() || windows[*active.room].size.x > 0) return false;
  return std::ranges::none_of(plan.portals(), [&](const FloorPlan::Portal& portal) {
    return portal.space.visible && std::ranges::find(portal.cells, *active.room) != portal.cells.end() &&
           portal.bounds.distanceTo(active.position) < active.range;
  });
}

gpu::ImageRef uploadProfile(Uploader& uploader, const LightProfile& profile) {
  const float peak = std::max(std::ranges::max(profile.candela), 1e-20F);
  std::vector<std::uint16_t> texels(profile.candela.size());
  std::ranges::transform(profile.candela, texels.begin(),
                         [&](float candela) { return meshopt_quantizeHalf(candela / peak * STORED_PROFILE_PEAK); });
  return uploader.image({profile.width, profile.height}, Format::R16f, {gpu::bytesOf(texels)});
}

}  // namespace

void LightGatherer::holdImages(ActiveLight& active, Held& held, Uploader& uploader, TextureStore& textures) {
  const Light& light = *active.light;
  if (light.projection) {
    TextureStore::Ref& slide = held.cookies[light.projection.get()];
    if (!slide) slide = textures.acquire(uploader.device(), light.projection, true);
    active.projection = slide->slot->index();
  }
  if ((flagsOf(light) & LIGHT_PROFILE) == 0) return;
  Profile& profile = held_.profiles[light.profile.get()];
  if (!profile.slot) {
    profile = {light.profile, uploader.device().createSlot(), std::ranges::max(light.profile->candela)};
    profile.slot->bind(uploadProfile(uploader, *light.profile));
  }
  held.profiles[light.profile.get()] = profile;
  active.profile = profile.slot->index();
  active.profilePeak = profile.peak;
}

LightSet LightGatherer::gather(const FrameContext& frame, const LightSettings& settings, const PlacedLight* extraSun,
                               Uploader& uploader, TextureStore& textures) {
  // Ranges follow the exposure in steps, so that an adapting camera does not redraw the shadows.
  const double exposure = std::exp2(2 * std::ceil(std::log2(static_cast<double>(frame.preExposure)) / 2));
  const double minIlluminance = std::numbers::pi * static_cast<double>(settings.cutoff) / exposure;
  LightSet set;
  Held held;
  const FloorPlan& plan = frame.world.regions().plan();
  const auto windows = frame.seesThroughPortals ? findPortalRects(plan, frame.view) : std::vector<gpu::Rect>();
  if (!plan.rooms().empty()) set.features |= LIGHT_CONFINED;
  const auto consider = [&](std::uint64_t identity, const PlacedLight& placed) {
    if (!isFinite(placed.worldFromLight)) return;
    ActiveLight active{identity, &placed.light, placed.worldFromLight[3], rotationOf(placed.worldFromLight)};
    active.moving = placed.moving;
    active.time = frame.world.content().time;
    holdImages(active, held, uploader, textures);
    set.features |= flagsOf(placed.light) | (placed.light.layers != allLayers ? LIGHTING_LAYERS : 0);
    if (peakIntensity(active) <= 0) return;
    if (placed.light.type == Type::Sun) {
      set.suns.push_back(active);
      return;
    }
    bound(active, minIlluminance);
    if (const uint room = plan.roomAt(active.position); room != plan.outside()) active.room = room;
    const bool seen = frame.view.sees(active.boundsCenter, active.boundsRadius) && !isShutAway(active, plan, windows);
    (seen ? set.locals : set.unseen).push_back(active);
    ++set.sceneLocals;
    set.localsCastShadows = set.localsCastShadows || placed.light.castsShadows;
  };
  const Table<PlacedLight>& lights = frame.world.content().lights;
  lights.forEach([&](uint index, const PlacedLight& placed) { consider(lights.identity(index), placed); });
  if (extraSun != nullptr) consider(0, *extraSun);

  // The faintest of too many suns become lamps so far off that their rays are parallel.
  std::ranges::stable_sort(set.suns, std::greater(), [](const ActiveLight& sun) { return peakIntensity(sun); });
  const double distance = std::min(1e4 * (farthestDistance(frame.surroundings, frame.view.eye) + frame.focus), 1e12);
  for (; set.suns.size() > MAX_SUNS; set.suns.pop_back()) {
    const ActiveLight& sun = set.suns.back();
    const Light& lamp =
        held.standIns.emplace_back(Light{.color = sun.light->color,
                                         .intensity = sun.light->intensity * static_cast<float>(distance * distance),
                                         .range = static_cast<float>(100 * distance),
                                         .castsShadows = false,
                                         .layers = sun.light->layers});
    bound(set.locals.emplace_back(ActiveLight{sun.identity, &lamp, frame.view.eye + sun.axes[2] * distance}),
          minIlluminance);
    set.features |= LIGHT_LOCAL;
    ++set.sceneLocals;
  }
  textures.upload(uploader);
  held_ = std::move(held);
  return set;
}

}  // namespace kerare
