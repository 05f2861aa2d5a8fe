#include <array>

#include "scene/panorama.hpp"

namespace kerare {
namespace {

struct SoftBox {
  vec3 direction;
  vec2 halfSize;  // at a distance of 1
  vec3 radiance;
};

float coverage(const SoftBox& box, vec3 direction) {
  const vec3 local = direction * mat3(lookAlong(box.direction));
  if (local.z >= 0) return 0;
  const vec2 inside = glm::smoothstep(vec2(0), vec2(0.08F), box.halfSize - glm::abs(vec2(local) / local.z));
  return inside.x * inside.y;
}

/// A key, a fill, a rim and a top light, placed for the camera that `frameContent` chooses.
Panorama makeStudio() {
  const std::array<SoftBox, 4> boxes{{{{-0.55F, 0.7F, 0.8F}, {0.4F, 0.32F}, {5.2F, 5.0F, 4.7F}},
                                      {{1, 0.2F, 0.25F}, {0.3F, 0.5F}, {1.5F, 1.6F, 1.75F}},
                                      {{-0.5F, 0.35F, -1}, {0.2F, 0.55F}, vec3(3.2F)},
                                      {{0.2F, 1, -0.2F}, {0.45F, 0.45F}, vec3(1.2F)}}};
  Panorama panorama{256, 128, {}};
  for (uint y = 0; y < panorama.height; ++y) {
    for (uint x = 0; x < panorama.width; ++x) {
      const vec3 direction = texelDirection(panorama, x, y);
      vec3 radiance(glm::mix(0.2F, 0.42F, glm::smoothstep(-0.5F, 0.4F, direction.y)));
      for (const SoftBox& box : boxes) radiance += box.radiance * coverage(box, direction);
      panorama.rgb.insert(panorama.rgb.end(), {radiance.x, radiance.y, radiance.z});
    }
  }
  return panorama;
}

}  // namespace

Environment Environment::studio() {
  static const auto panorama = std::make_shared<const Panorama>(makeStudio());
  return {.panorama = panorama};
}

}  // namespace kerare
