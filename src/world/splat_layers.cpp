#include "world/splat_layers.hpp"

#include <bit>

#include "core/convert.hpp"

namespace kerare {
namespace {

/// The scale and the offset of a ramp that is 0 at `border`, and changes by 1 over `width`.
vec2 rampAt(float border, float width) { return vec2(1, -border) / width; }

/// The same over the cosine of a slope. Level ground and an overhang are no borders.
vec2 slopeRamp(float degrees, float blend, float inwards) {
  if (inwards > 0 ? degrees <= 0 : degrees >= 180) return {0, 2};
  const auto cosine = [](float angle) { return std::cos(glm::radians(glm::clamp(angle, 0.0F, 180.0F))); };
  const float width = std::max(cosine(degrees - blend / 2) - cosine(degrees + blend / 2), 1e-4F);
  return rampAt(cosine(degrees), -inwards * width);
}

}  // namespace

GpuSplatLayer packSplatLayer(const Layer& layer) {
  const float blend = std::max(layer.heightBlend, 1e-4F);
  const vec2 low = rampAt(layer.heights[0], blend);
  const vec2 high = rampAt(layer.heights[1], -blend);
  const vec2 flattest = slopeRamp(layer.slopes[0], layer.slopeBlend, 1);
  const vec2 steepest = slopeRamp(layer.slopes[1], layer.slopeBlend, -1);
  return {.lowScales = {low.x, flattest.x},
          .lowOffsets = {low.y, flattest.y},
          .highScales = {high.x, steepest.x},
          .highOffsets = {high.y, steepest.y},
          .maskAmount = {NO_TEXTURE, std::bit_cast<uint>(layer.amount)},
          .colorNormalTextures = {NO_TEXTURE, NO_TEXTURE},
          .perMetreNormalScale = {1 / layer.size, layer.normalScale},
          .metallicRoughness = {layer.metallic, layer.roughness},
          .color = glm::min(toGlm(layer.baseColor), 1.0F)};
}

}  // namespace kerare
