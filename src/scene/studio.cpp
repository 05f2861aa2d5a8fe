#include <array>
#include <mutex>

#include "core/error.hpp"
#include "core/text.hpp"
#include "kerare/studios.hpp"
#include "scene/panorama.hpp"

namespace kerare {
namespace {

struct SoftBox {
  vec3 direction;
  vec2 halfSize;  // at a distance of 1
  float radiance;
};

/// Directions are the camera's: +Z points at it from the model, level with the floor, and +X is to its right.
struct StudioPlan {
  const char* name;
  float floor, ceiling;
  std::vector<SoftBox> boxes;
};

constexpr std::size_t studioCount = 4;

const std::array<StudioPlan, studioCount>& studioPlans() {
  static const std::array<StudioPlan, studioCount> plans{
      {{"neutral",
        0.3F,
        0.46F,
        {{{-0.7F, 0.7F, 0.6F}, {0.4F, 0.34F}, 4.6F},
         {{1, 0.2F, 0.6F}, {0.3F, 0.5F}, 0.9F},
         {{0, 0.15F, 1}, {0.55F, 0.5F}, 0.7F},
         {{0.3F, 0.35F, -1}, {0.2F, 0.55F}, 1.6F},
         {{0.1F, 1, -0.15F}, {0.45F, 0.45F}, 0.7F}}},
       {"soft", 0.7F, 1, {{{-0.6F, 0.7F, 0.6F}, {0.8F, 0.7F}, 0.6F}, {{0, 1, 0}, {0.8F, 0.8F}, 0.3F}}},
       {"contrast",
        0.08F,
        0.14F,
        {{{-0.7F, 0.8F, 0.7F}, {0.28F, 0.28F}, 13},
         {{1, 0.15F, 0.7F}, {0.35F, 0.5F}, 0.7F},
         {{0.8F, 0.4F, -1}, {0.15F, 0.5F}, 4}}},
       {"rim",
        0.15F,
        0.22F,
        {{{-1, 0.25F, -0.7F}, {0.16F, 0.9F}, 7},
         {{1, 0.25F, -0.7F}, {0.16F, 0.9F}, 7},
         {{0, 1, 0.1F}, {0.7F, 0.2F}, 3},
         {{-0.3F, 0.5F, 1}, {0.6F, 0.45F}, 2.2F}}}}};
  return plans;
}

float coverage(const SoftBox& box, const mat3& axes, vec3 direction) {
  const vec3 local = direction * axes;
  if (local.z >= 0) return 0;
  const vec2 inside = glm::smoothstep(vec2(0), vec2(0.08F), box.halfSize - glm::abs(vec2(local) / local.z));
  return inside.x * inside.y;
}

/// All its light is white, and scaled so that what faces the camera gets as much through its surface as there is in an
/// even 1 cd/m².
Panorama makeStudio(const StudioPlan& plan) {
  constexpr float reflectedAtTheSurface = 0.04F;
  const vec3 toCamera = glm::normalize(vec3(0.5F, 0.35F, 1));
  const mat3 worldFromCamera(lookAlong({-toCamera.x, 0, -toCamera.z}));
  std::vector<mat3> axes;
  axes.reserve(plan.boxes.size());
  for (const SoftBox& box : plan.boxes) axes.push_back(worldFromCamera * mat3(lookAlong(box.direction)));
  Panorama panorama{256, 128, {}};
  double facing = 0;
  for (uint y = 0; y < panorama.height; ++y) {
    const float solidAngle = texelSolidAngle(panorama, y);
    for (uint x = 0; x < panorama.width; ++x) {
      const vec3 direction = texelDirection(panorama, x, y);
      float radiance = glm::mix(plan.floor, plan.ceiling, glm::smoothstep(-0.5F, 0.4F, direction.y));
      for (std::size_t i = 0; i < axes.size(); ++i)
        radiance += plan.boxes[i].radiance * coverage(plan.boxes[i], axes[i], direction);
      panorama.rgb.insert(panorama.rgb.end(), 3, radiance);
      facing += double{radiance * solidAngle * std::max(glm::dot(direction, toCamera), 0.0F) / pi};
    }
  }
  for (float& value : panorama.rgb) value /= static_cast<float>(facing) * (1 - reflectedAtTheSurface);
  return panorama;
}

/// Each is made when it is first asked for, and is then known by its address.
struct MadeStudios {
  std::mutex mutex;
  std::array<std::shared_ptr<const Panorama>, studioCount> panoramas;
};

MadeStudios& madeStudios() {
  static MadeStudios made;
  return made;
}

}  // namespace

std::vector<std::string> studioNames() {
  std::vector<std::string> names;
  for (const StudioPlan& plan : studioPlans()) names.emplace_back(plan.name);
  return names;
}

Environment studioNamed(std::string_view name) {
  for (std::size_t i = 0; i < studioCount; ++i) {
    if (name != studioPlans()[i].name) continue;
    const std::scoped_lock lock(madeStudios().mutex);
    std::shared_ptr<const Panorama>& panorama = madeStudios().panoramas[i];
    if (!panorama) panorama = std::make_shared<const Panorama>(makeStudio(studioPlans()[i]));
    return {.panorama = panorama};
  }
  failUsage("unknown studio '{}'; the studios are {}", name, join(studioNames(), ", "));
}

std::string studioNameOf(const Environment& environment) {
  const std::scoped_lock lock(madeStudios().mutex);
  for (std::size_t i = 0; i < studioCount && environment.panorama; ++i) {
    if (environment.panorama == madeStudios().panoramas[i]) return studioPlans()[i].name;
  }
  return "";
}

Environment Environment::studio() {
  static const Environment first = studioNamed(studioPlans()[0].name);
  return first;
}

}  // namespace kerare
