#include "api/checks.hpp"

#include <algorithm>

#include "api/field_checks.hpp"
#include "api/shader_checks.hpp"
#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/bitmap_reader.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

bool isAmount(float value) { return value >= 0 && std::isfinite(value); }

void checkTexels(unsigned width, unsigned height, std::size_t values, std::size_t channels) {
  checkPictureSize(width, height);
  if (values != channels * width * height) {
    failUsage("a picture of {}x{} needs {} values, and has {}", width, height, channels * width * height, values);
  }
}

}  // namespace

void check(const Bitmap& bitmap) { checkTexels(bitmap.width, bitmap.height, bitmap.rgba.size(), 4); }

void check(const std::shared_ptr<const Bitmap>& bitmap) {
  if (bitmap) check(*bitmap);
}

void checkPath(const NodePath& path) {
  double before = -HUGE_VAL;
  for (const auto& [time, transform] : path.keys) {
    if (!(time > before && std::isfinite(time))) failUsage("each key of a path must be later than the one before");
    checkedMatrix(transform);
    before = time;
  }
}

void checkLayers(unsigned layers) {
  if (layers > allLayers) failUsage("there are 16 layers, so their mask is at most {}, and not {}", allLayers, layers);
}

dmat4 checkedMatrix(const Transform& transform) {
  const dmat4 matrix = toMatrix(transform);
  if (!isFinite(matrix)) failUsage("a transform must be finite");
  return matrix;
}

void check(const Material& material) {
  checkFields(fmt::format("material '{}'", material.name), material);
  if (material.layers.size() > limits::materialLayers)
    failUsage("material '{}': it may have at most {} layers", material.name, limits::materialLayers);
  if (material.shader != ShaderUse())
    within(fmt::format("material '{}'", material.name), [&] { check(material.shader, ShaderOwner::Surface); });
  for (const Layer& layer : material.layers) checkFields("layer", layer);
  for (const TextureRole& role : textureRoles) {
    if ((material.*role.member).uvSet > 1) failUsage("material '{}': a texture's UV set must be 0 or 1", material.name);
  }
}

static void checkFlare(const std::vector<FlareElement>& elements) {
  constexpr std::size_t mostElements = 64;
  if (elements.size() > mostElements)
    failUsage("a flare may have at most {} elements, and this one has {}", mostElements, elements.size());
  for (const FlareElement& element : elements) checkFields("flare element", element);
}

void check(const Light& light) {
  checkFlare(light.flareElements);
  checkFields("light", light);
  checkFields("shaft", light.shaft);
  const bool pointOrSpot = light.type == Light::Type::Point || light.type == Light::Type::Spot;
  if (light.type == Light::Type::Capsule && light.radius == 0) failUsage("a capsule light needs a radius above 0");
  if (light.profile && !pointOrSpot) failUsage("only a point or a spot light can have a profile");
  if (light.projection && light.type != Light::Type::Spot && light.type != Light::Type::Sun)
    failUsage("only a spot or a sun can have a projection");
  if (light.shaft.mie + light.shaft.rayleigh > 0 && !pointOrSpot)
    failUsage("only a point or a spot light can have a shaft");
  if (const LightProfile* profile = light.profile.get()) {
    checkTexels(profile->width, profile->height, profile->candela.size(), 1);
    if (!std::ranges::all_of(profile->candela, [](float value) { return isAmount(value); }))
      failUsage("a profile's candela must be finite and not negative");
  }
}

void check(const ProbeLayout& layout) {
  if (layout.light.size() > limits::lightProbes || layout.reflections.size() > limits::reflectionProbes)
    failUsage("there may be at most {} light probes and {} reflection probes", limits::lightProbes,
              limits::reflectionProbes);
  const auto checkPoint = [](const Vec3& point) {
    if (!(glm::length(toGlm(point)) < 1e15)) failUsage("a probe's position and box must be finite, and under 1e15");
  };
  for (const Vec3& position : layout.light) checkPoint(position);
  for (const auto& [position, box] : layout.reflections) {
    for (const Vec3& point : {position, box.low, box.high}) checkPoint(point);
    if (!glm::all(glm::lessThan(toGlm(box.low), toGlm(position)) && glm::lessThan(toGlm(position), toGlm(box.high))))
      failUsage("a reflection probe must lie inside its box");
  }
}

void check(const Section& section) {
  checkFields("section", section);
  if (!(glm::length(toGlm(section.normal)) > 0)) failUsage("section: 'normal' must not be zero");
}

void check(const Environment& environment) {
  checkFields("environment", environment);
  checkFlare(environment.flareElements);
  if (environment.sky && environment.panorama) failUsage("an environment cannot have both a sky and a panorama");
  if (environment.sky) {
    checkFields("sky", *environment.sky);
    sunPosition(*environment.sky);  // it refuses a date that is none
  }
  if (const Panorama* panorama = environment.panorama.get()) {
    checkTexels(panorama->width, panorama->height, panorama->rgb.size(), 3);
    if (!std::ranges::all_of(panorama->rgb, [](float value) { return isAmount(value); })) {
      failUsage("a panorama's texels must be finite and not negative");
    }
  }
}

}  // namespace kerare
