#include "stages/camera/flares/flares.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/convert.hpp"
#include "services/occlusion_query/occlusion_query.hpp"
#include "shaders.hpp"
#include "stages/camera/flares/sprite_sets.hpp"

namespace kerare {
namespace {

struct FlaringLight {
  GpuQueryDisc disc;
  GpuFlare flare;
};

/// The fraction of its greatest intensity that a lamp sends along a direction, which is given in its own axes.
double fractionTowards(const ActiveLight& lamp, dvec3 direction) {
  const Light& light = *lamp.light;
  double fraction = light.type == Light::Type::Rectangle ? std::max(-direction.z, 0.0) : 1;
  if (light.type == Light::Type::Spot) {
    const dvec2 cosines = glm::cos(glm::radians(dvec2(light.innerAngle, light.outerAngle)));
    fraction = std::pow(std::clamp((-direction.z - cosines.y) / std::max(cosines.x - cosines.y, 1e-3), 0.0, 1.0), 2);
  }
  if (const LightProfile* profile = light.profile.get()) {
    const double down = std::acos(std::clamp(-direction.z, -1.0, 1.0)) / std::numbers::pi;
    const double around = std::atan2(direction.y, direction.x) / (2 * std::numbers::pi) + 1;
    const auto row = static_cast<std::size_t>(std::lround(down * (profile->height - 1)));
    const auto column = static_cast<std::size_t>(std::lround(around * profile->width)) % profile->width;
    fraction *= static_cast<double>(profile->candela[row * profile->width + column] / lamp.profilePeak);
  }
  return fraction;
}

/// The brightest lights on the screen, by what they cast on the lens.
std::vector<FlaringLight> flaringLights(const LightSet& lights, const Viewpoint& view, float preExposure,
                                        float amount) {
  constexpr std::size_t maxFlares = 64;
  std::vector<FlaringLight> found;
  const auto consider = [&](const ActiveLight& active, const std::optional<GpuQueryDisc>& disc, double fraction) {
    const Light& light = *active.light;
    const double exposed = std::min(peakIntensity(active) * fraction * static_cast<double>(preExposure), 1e15);
    if (!disc || !(light.flare > 0) || !(exposed > 0)) return;
    const vec3 color = toGlm(light.color) / maxComponent(toGlm(light.color));
    found.push_back({*disc,
                     {2.0F * disc->center / vec2(view.size) - 1.0F, color * std::min(light.flare, 100.0F) * amount,
                      static_cast<float>(exposed)}});
  };
  for (const ActiveLight& sun : lights.suns) {
    const double radius = std::tan(glm::radians(static_cast<double>(sun.light->angularSize)) / 2);
    consider(sun, queryDiscInSky(view, sun.axes[2], radius), 1);
  }
  for (const ActiveLight& lamp : lights.locals) {
    const Light& light = *lamp.light;
    const dvec3 toEye = view.eye - lamp.position;
    const float radius = light.type == Light::Type::Rectangle ? std::min(light.width, light.height) / 2 : light.radius;
    if (const auto disc = queryDiscOf(view, lamp.position, static_cast<double>(radius)))
      consider(lamp, disc, fractionTowards(lamp, glm::normalize(toEye) * lamp.axes) / glm::dot(toEye, toEye));
  }
  std::ranges::stable_sort(found, std::greater(), [](const FlaringLight& one) { return one.flare.illuminance; });
  found.resize(std::min(found.size(), maxFlares));
  return found;
}

}  // namespace

Image addFlares(const Frame& frame, const LightSet& lights, const MotionVectors& motionVectors, Buffer gain) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<FlareSettings>();
  const bool enabled = settings.enabled && settings.amount > 0;
  std::vector<GpuQueryDisc> discs;
  std::vector<GpuFlare> flares;
  if (enabled) {
    for (const auto& [disc, flare] : flaringLights(lights, motionVectors.view, frame.preExposure, settings.amount)) {
      discs.push_back(disc);
      flares.push_back(flare);
    }
  }
  if (flares.empty()) {
    graph.skip("flares", enabled ? "no light is on the screen" : "flare.enabled is off, or its amount is 0");
    return {};
  }

  const std::vector<GpuSprite> sprites = spriteSetOf(settings.style);
  const auto spriteCount = static_cast<uint>(sprites.size());
  const Buffer seen = addOcclusionQueries(graph, "flare occlusion", discs, motionVectors);
  const Buffer flareList = graph.upload("flare list", gpu::bytesOf(flares));
  const Buffer spriteList = graph.upload("flare sprites", gpu::bytesOf(sprites));
  const uvec4 vertices(6 * spriteCount, flares.size(), 0, 0);
  const Buffer arguments = graph.upload("flare draw", gpu::bytesOfValue(vertices));

  const Image light = graph.image("flares", divideUp(motionVectors.view.size, uvec2(2)), Format::Rgba16f);
  Pass pass = graph.pass("flares");
  const FlareParams params{pass.read(flareList), pass.read(spriteList), pass.read(seen), pass.read(gain),
                           motionVectors.view.halfPlane.y / motionVectors.view.halfPlane};
  pass.draw({.vertex = shaders::flareCorners.with("METERED", gain),
             .fragment = shaders::flareSprites,
             .blend = gpu::Blend::Add},
            params, {{{light, gpu::Load::Zero}}}, {arguments});
  return light;
}

}  // namespace kerare
