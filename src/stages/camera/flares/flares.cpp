#include "stages/camera/flares/flares.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/convert.hpp"
#include "frame/light/cloud_layer.hpp"
#include "frame/light/light_packing.hpp"
#include "services/occlusion_query/occlusion_query.hpp"
#include "shaders.hpp"
#include "stages/camera/flares/params.h"
#include "stages/camera/flares/sprite_sets.hpp"

namespace kerare {
namespace {

struct FlaringLight {
  GpuQueryDisc disc;
  GpuFlare flare;
  vec3 color;
  const Light* light;
};

/// Those of all the scene's lights, so that a light that comes into view uploads nothing.
struct FlareTextures {
  std::map<const Bitmap*, TextureStore::Ref> held;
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
    GpuFlare flare{disc->center / vec2(view.size), disc->depth, static_cast<float>(exposed)};
    if (cloudLayerOf(light.projection) != nullptr) {
      const GpuSun sun = packSun(active, {}, view.eye);
      flare.clouds = sun.projection;
      flare.cloudUv = sun.projectionOffset;
      flare.aboveClouds = sun.projectionFade.y;
    }
    found.push_back({*disc, flare, color * std::min(light.flare, 100.0F) * amount, &light});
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

void holdFlareTextures(const Frame& frame, const LightSet& lights) {
  auto& held = frame.viewState<FlareTextures>().held;
  const auto before = std::exchange(held, {});
  for (const auto* group : {&lights.suns, &lights.locals, &lights.unseen}) {
    for (const ActiveLight& active : *group) {
      for (const FlareElement& element : active.light->flareElements) {
        if (element.texture)
          held[element.texture.get()] = frame.textures.acquire(frame.graph.device(), element.texture, true);
      }
    }
  }
  if (!held.empty()) frame.textures.upload(frame.uploader);
}

/// `place` is the light's, in half heights from the middle of the picture, with Y down.
GpuSprite spriteOf(const FlareElement& element, vec2 place, const FlareTextures& textures) {
  const vec2 outward = element.turns ? normalizeOr(place, vec2(1, 0)) : vec2(1, 0);
  const float angle = glm::radians(element.rotation);
  const vec2 right = outward * std::cos(angle) + vec2(outward.y, -outward.x) * std::sin(angle);
  return {.center = place * element.along,
          .right = right * element.width,
          .down = vec2(-right.y, right.x) * element.height,
          .color = toGlm(element.color),
          .shape = element.texture ? SPRITE_TEXTURE : static_cast<uint>(element.shape),
          .texture = element.texture ? textures.held.at(element.texture.get())->slot->index() : 0,
          .shrinks = element.shrinks ? 1U : 0U};
}

}  // namespace

Image addFlares(const Frame& frame, const LightSet& lights, const MotionVectors& motionVectors, const FogVolume& fog,
                Buffer gain) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<FlareSettings>();
  if (!settings.enabled || settings.amount == 0) {
    frame.viewStates.forget<FlareTextures>();
    graph.skip("flares", "flare.enabled is off, or its amount is 0");
    return {};
  }
  holdFlareTextures(frame, lights);
  const Viewpoint& view = motionVectors.view;
  const vec2 clipPerHalfHeight = view.halfPlane.y / view.halfPlane;
  const std::vector<FlareElement> usual = spriteSetOf(settings.style);
  std::vector<GpuQueryDisc> discs;
  std::vector<GpuFlare> flares;
  std::vector<GpuSprite> sprites;
  for (const auto& [disc, flare, color, light] : flaringLights(lights, view, frame.preExposure, settings.amount)) {
    for (const FlareElement& element : light->flareElements.empty() ? usual : light->flareElements) {
      GpuSprite& sprite = sprites.emplace_back(
          spriteOf(element, (2.0F * flare.uv - 1.0F) / clipPerHalfHeight, frame.viewState<FlareTextures>()));
      sprite.color *= color;
      sprite.light = static_cast<uint>(flares.size());
    }
    discs.push_back(disc);
    flares.push_back(flare);
  }
  if (flares.empty()) {
    graph.skip("flares", "no light is on the screen");
    return {};
  }

  const Buffer seen = addOcclusionQueries(graph, "flare occlusion", discs, motionVectors);
  const Buffer flareList = graph.upload("flare list", gpu::bytesOf(flares));
  const Buffer spriteList = graph.upload("flare sprites", gpu::bytesOf(sprites));
  const Image light = graph.image("flares", divideUp(view.size, uvec2(2)), Format::Rgba16f);
  Pass pass = graph.pass("flares");
  const FlareParams params{pass.read(flareList), pass.read(spriteList), pass.read(seen),
                           pass.read(gain),      clipPerHalfHeight,     fog.read(pass)};
  pass.draw({.vertex = shaders::flareCorners.with("METERED", gain).with("FOGGY", fog),
             .fragment = shaders::flareSprites,
             .blend = gpu::Blend::Add},
            params, {{{light, gpu::Load::Zero}}}, static_cast<uint>(6 * sprites.size()));
  return light;
}

}  // namespace kerare
