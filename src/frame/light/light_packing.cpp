#include "frame/light/light_packing.hpp"

#include <bit>

#include "core/convert.hpp"
#include "frame/light/cloud_layer.hpp"

namespace kerare {
namespace {

template <typename Packed>
void copyLightFactors(const Light& light, Packed& packed) {
#define COPY_FACTOR(member, key, range, unit, help, traits) packed.member = light.member;
  LIGHT_FACTORS(COPY_FACTOR)
#undef COPY_FACTOR
  packed.layers = light.layers;
}

/// A point is shaded by the place where its ray to the sun meets the base of the clouds.
void layCloudShadows(GpuSun& sun, const ActiveLight& active, const CloudLayer& clouds, dvec3 eye) {
  if (!active.time) {
    sun.projection = 0;
    sun.illuminance *= clouds.meanTransmittance;
    return;
  }
  const dvec3 toSun = active.axes[2];
  const dvec2 slope = dvec2(toSun.x, toSun.z) / std::max(toSun.y, CloudLayer::lowestRise);
  sun.projectionU = dvec3(1, -slope.x, 0) / CloudLayer::tile;
  sun.projectionV = dvec3(0, -slope.y, 1) / CloudLayer::tile;
  sun.projectionOffset =
      glm::fract((dvec2(eye.x, eye.z) + slope * (clouds.base - eye.y) - clouds.wind * *active.time) / CloudLayer::tile);
  sun.projectionFade = dvec2(1, eye.y - clouds.base) / (clouds.top - clouds.base);
}

}  // namespace

uint flagsOf(const Light& light) {
  if (light.type == Light::Type::Sun) return light.projection ? LIGHTING_SUN_PROJECTION : 0;
  if (light.type == Light::Type::Rectangle) return LIGHT_LOCAL | LIGHT_RECTANGLE;
  if (light.type == Light::Type::Capsule) return LIGHT_LOCAL | LIGHT_CAPSULE;
  const uint spot = LIGHT_SPOT | (light.projection ? LIGHT_PROJECTION : 0);
  return LIGHT_LOCAL | (light.type == Light::Type::Spot ? spot : 0) | (light.profile ? LIGHT_PROFILE : 0);
}

GpuSun packSun(const ActiveLight& active, const Shadows::OfLight& shadow, dvec3 eye) {
  const Light& light = *active.light;
  const dvec2 tilesPerMetre(1 / std::max(light.width, 1e-9F), -1 / std::max(light.height, 1e-9F));
  // The tangent of a disc that fills half the sky has no bound.
  const float angularRadius = std::min(light.angularSize / 2, 89.0F);
  GpuSun sun{.right = active.axes[0],
             .up = active.axes[1],
             .back = active.axes[2],
             .illuminance = toGlm(light.color) * light.intensity,
             .tanRadius = std::tan(glm::radians(angularRadius)),
             .firstShadowMap = shadow.firstMap,
             .cascades = shadow.maps,
             .projection = light.projection ? active.projection + 1 : 0,
             .projectionU = active.axes[0] * tilesPerMetre.x,
             .projectionV = active.axes[1] * tilesPerMetre.y,
             .projectionOffset = glm::fract(dvec2((eye - active.position) * active.axes) * tilesPerMetre + 0.5),
             .channel = active.channel};
  copyLightFactors(light, sun);
  if (const CloudLayer* clouds = cloudLayerOf(light.projection)) layCloudShadows(sun, active, *clouds, eye);
  for (uint i = 0; i < MAX_CASCADES && shadow.maps > 0; ++i) {
    sun.cascadeEnds[i / 4][static_cast<int>(i % 4)] =
        static_cast<float>(std::pow(shadow.cascadeEnds[std::min(i, shadow.maps - 1)], 2));
  }
  return sun;
}

GpuLight packLight(const ActiveLight& active, const Shadows::OfLight& shadow, dvec3 eye) {
  const Light& light = *active.light;
  const vec3 position = active.position - eye;
  const vec3 color = toGlm(light.color) * light.intensity *
                     ((flagsOf(light) & LIGHT_PROFILE) != 0 ? active.profilePeak / STORED_PROFILE_PEAK : 1);
  const float outer = std::cos(glm::radians(light.outerAngle));
  const float coneScale = 1 / std::max(std::cos(glm::radians(light.innerAngle)) - outer, 1e-5F);
  const uint flags = flagsOf(light) | (shadow.maps > 0 ? LIGHT_SHADOW : 0) | (shadow.maps > 1 ? LIGHT_SHADOW_CUBE : 0) |
                     active.channel << LIGHT_CHANNEL_SHIFT;
  GpuLight packed{.xy = {position.x, position.y},
                  .zInverseRangeSquared = {position.z, static_cast<float>(1 / (active.range * active.range))},
                  .redGreen = {color.x, color.y},
                  .blueFlags = {std::bit_cast<uint>(color.z), flags},
                  .coneScaleOffset = {coneScale, -outer * coneScale},
                  .right = active.axes[0],
                  .back = active.axes[2],
                  .halfSize = vec2(std::tan(glm::radians(std::min(light.outerAngle, 85.0F)))),
                  .firstShadowMap = shadow.firstMap,
                  .profile = active.profile,
                  .projection = active.projection};
  copyLightFactors(light, packed);
  if ((flags & (LIGHT_RECTANGLE | LIGHT_CAPSULE)) != 0) {
    packed.halfSize = {light.width / 2, (flags & LIGHT_CAPSULE) != 0 ? light.radius : light.height / 2};
    packed.radius = (packed.halfSize.x + packed.halfSize.y) / 2;
  }
  return packed;
}

}  // namespace kerare
