#include "stages/lighting/ground/ground_light.hpp"

#include <algorithm>
#include <numeric>

#include "core/convert.hpp"
#include "gpu/commands.hpp"
#include "scene/panorama.hpp"

namespace kerare {
namespace {

/// Point `index` of a Fibonacci lattice in the unit square.
vec2 latticePoint(uint index, uint count) {
  return {(index + 0.5) / count, glm::fract(0.5 + index * std::numbers::phi)};
}

vec2 ontoDisc(vec2 point) { return std::sqrt(point.x) * vec2(std::cos(2 * pi * point.y), std::sin(2 * pi * point.y)); }

/// The place from 0 to the number of steps at which a running sum, which starts with 0, reaches a fraction of its end.
float invertSums(std::span<const float> sums, float fraction) {
  const float wanted = fraction * sums.back();
  const auto above = std::upper_bound(sums.begin() + 1, sums.end() - 1, wanted);
  const float width = *above - *(above - 1);
  return static_cast<float>(above - sums.begin() - 1) + (width > 0 ? (wanted - *(above - 1)) / width : 0.5F);
}

/// Directions in proportion to what the environment gives a level floor.
class SkyOverFloor {
 public:
  SkyOverFloor(const Environment& environment, const Panorama* sky) : turn_(glm::radians(environment.rotation)) {
    const vec3 tint = toGlm(environment.color);
    if (sky == nullptr) {
      lux_ = pi * luminance(tint);
      return;
    }
    size_ = {sky->width, sky->height};
    rowSums_.push_back(0);
    for (uint y = 0; y < size_.y / 2; ++y) {
      std::vector<float>& sums = texelSums_.emplace_back(1, 0.0F);
      for (uint x = 0; x < size_.x; ++x) sums.push_back(sums.back() + luminance(texelOf(*sky, x, y) * tint));
      rowSums_.push_back(rowSums_.back() + sums.back() * texelSolidAngle(*sky, y) * texelDirection(*sky, 0, y).y);
    }
    lux_ = rowSums_.back();
  }

  [[nodiscard]] float lux() const { return lux_; }

  [[nodiscard]] vec3 direction(vec2 point) const {
    if (rowSums_.empty()) return {ontoDisc(point).x, std::sqrt(1 - point.x), ontoDisc(point).y};
    const float y = invertSums(rowSums_, point.x);
    const float x = invertSums(texelSums_[std::min(static_cast<std::size_t>(y), texelSums_.size() - 1)], point.y);
    return panoramaDirection(vec2(x, y) / vec2(size_) - vec2(turn_ / (2 * pi), 0));
  }

 private:
  float turn_;
  float lux_ = 0;
  uvec2 size_{0};
  std::vector<float> rowSums_;
  std::vector<std::vector<float>> texelSums_;
};

/// A light, or without one the environment.
struct FloorSource {
  const ActiveLight* active = nullptr;
  double lux = 0;  ///< for a lamp: as if it were aimed at the middle
  uint samples = 0;

  [[nodiscard]] bool isLamp() const { return active != nullptr && active->light->type != Light::Type::Sun; }
  [[nodiscard]] bool castsShadows() const { return active == nullptr || active->light->castsShadows; }
};

/// The strongest first. Which lights are in view makes no difference.
std::vector<FloorSource> sourcesOverFloor(const GroundLightJob& job, float skyLux) {
  std::vector<FloorSource> sources;
  for (const auto* lamps : {&job.lights.locals, &job.lights.unseen}) {
    for (const ActiveLight& lamp : *lamps) {
      const dvec3 offset = lamp.position - job.middle;
      if (offset.y > 0) sources.push_back({&lamp, peakIntensity(lamp) * offset.y / std::pow(glm::length(offset), 3)});
    }
  }
  const auto stronger = [](const FloorSource& a, const FloorSource& b) {
    return a.lux != b.lux ? a.lux > b.lux : a.active->identity < b.active->identity;
  };
  std::ranges::sort(sources, stronger);
  sources.resize(std::min<std::size_t>(sources.size(), MAX_GROUND_LAMPS));
  for (const ActiveLight& sun : job.lights.suns) {
    sources.push_back({&sun, double{luminance(toGlm(sun.light->color)) * sun.light->intensity} * sun.axes[2].y});
  }
  sources.push_back({nullptr, double{skyLux}});
  std::erase_if(sources, [](const FloorSource& source) { return !(source.lux > 0 && std::isfinite(source.lux)); });
  std::ranges::stable_sort(sources, std::greater(), &FloorSource::lux);
  return sources;
}

/// By the square roots of their lux, so that a faint one is not left with a few hard shadows.
void shareOutSamples(std::vector<FloorSource>& sources, uint samples) {
  double total = 0;
  uint casting = 0;
  for (const FloorSource& source : sources) {
    total += source.castsShadows() ? std::sqrt(source.lux) : 0;
    casting += source.castsShadows() ? 1U : 0U;
  }
  for (FloorSource& source : sources) {
    if (source.castsShadows())
      source.samples = 1 + static_cast<uint>((samples - casting) * std::sqrt(source.lux) / total);
  }
}

GpuGroundLamp lampOverFloor(const ActiveLight& active, dvec3 middle, double luxUnit) {
  const Light& light = *active.light;
  const float outer = std::cos(glm::radians(light.outerAngle));
  const float scale = 1 / std::max(std::cos(glm::radians(light.innerAngle)) - outer, 1e-5F);
  return {.position = active.position - middle,
          .back = active.axes[2],
          .cone = light.type == Light::Type::Spot ? vec2(scale, -outer * scale) : vec2(0, 1),
          .intensity = static_cast<float>(peakIntensity(active) / luxUnit),
          .inverseRangeSquared = light.range > 0 ? 1 / (light.range * light.range) : 0,
          .flatness = light.type == Light::Type::Rectangle ? 1.0F : 0.0F};
}

/// From a lamp's centre to a point of it.
vec3 offsetOnLamp(const ActiveLight& active, vec3 fromFloor, vec2 point) {
  const Light& light = *active.light;
  const mat3 axes(active.axes);
  if (light.type == Light::Type::Rectangle) return axes * vec3((point - 0.5F) * vec2(light.width, light.height), 0);
  const mat3 facing(lookAlong(fromFloor));
  if (light.type != Light::Type::Capsule) return facing * vec3(ontoDisc(point) * light.radius, 0);
  const vec3 across = normalizeOr(glm::cross(facing[2], axes[0]), axes[1]);
  return axes[0] * ((point.x - 0.5F) * light.width) + across * ((2 * point.y - 1) * light.radius);
}

void addLampSamples(GroundLight& light, const FloorSource& source) {
  const auto lamp = static_cast<uint>(light.lamps.size() - 1);
  const vec3 position = light.lamps.back().position;
  const float radius = glm::length(offsetOnLamp(*source.active, position, vec2(1))) / glm::length(position);
  const auto count = static_cast<float>(source.samples);
  for (uint i = 0; i < source.samples; ++i) {
    light.samples.push_back({position + offsetOnLamp(*source.active, position, latticePoint(i, source.samples)), lamp,
                             1 / count, 1.6F * radius / std::sqrt(count)});
  }
}

void addFarSamples(GroundLight& light, const FloorSource& source, const SkyOverFloor& sky, float lux) {
  const ActiveLight* sun = source.active;
  const float radius = sun != nullptr ? std::tan(glm::radians(std::min(sun->light->angularSize / 2, 60.0F))) : 1;
  const auto count = static_cast<float>(source.samples);
  for (uint i = 0; i < source.samples; ++i) {
    const vec2 point = latticePoint(i, source.samples);
    const vec3 towards =
        sun != nullptr ? glm::normalize(mat3(sun->axes) * vec3(ontoDisc(point) * radius, 1)) : sky.direction(point);
    light.samples.push_back({towards, GROUND_FAR_LIGHT, lux / count, 1.6F * radius / std::sqrt(count)});
  }
}

}  // namespace

bool GroundLight::operator==(const GroundLight& other) const {
  return farLux == other.farLux && std::ranges::equal(gpu::bytesOf(lamps), gpu::bytesOf(other.lamps)) &&
         std::ranges::equal(gpu::bytesOf(samples), gpu::bytesOf(other.samples));
}

GroundLight sampleGroundLight(const GroundLightJob& job) {
  const SkyOverFloor sky(job.environment, job.sky);
  std::vector<FloorSource> sources = sourcesOverFloor(job, sky.lux());
  shareOutSamples(sources, job.samples);
  const double luxUnit = std::accumulate(sources.begin(), sources.end(), 0.0,
                                         [](double sum, const FloorSource& source) { return sum + source.lux; });
  GroundLight light;
  for (const FloorSource& source : sources) {
    if (source.isLamp()) {
      light.lamps.push_back(lampOverFloor(*source.active, job.middle, luxUnit));
      addLampSamples(light, source);
    } else {
      const auto lux = static_cast<float>(source.lux / luxUnit);
      light.farLux += lux;
      addFarSamples(light, source, sky, lux);
    }
  }
  light.samples.resize(job.samples, {vec3(0), GROUND_FAR_LIGHT, 0, 0});
  return light;
}

}  // namespace kerare
