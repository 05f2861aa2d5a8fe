#include "stages/lights/lights.hpp"

#include "core/convert.hpp"

namespace kerare {

Lights addLights(Graph& graph, const FrameContext& frame) {
  std::vector<GpuLight> list;
  frame.world.content().lights.forEach([&](uint, const PlacedLight& placed) {
    const Light& light = placed.light;
    const bool sun = light.type == Light::Type::Sun;
    const bool spot = light.type == Light::Type::Spot;
    const dvec3 back = rotationOf(placed.worldFromLight)[2];
    const float outer = std::cos(glm::radians(light.outerAngle));
    const float scale = 1 / std::max(std::cos(glm::radians(light.innerAngle)) - outer, 1e-3F);
    list.push_back({sun ? back : dvec3(placed.worldFromLight[3]) - frame.view.eye,
                    light.range > 0 ? 1 / (light.range * light.range) : 0, toGlm(light.color) * light.intensity,
                    sun ? 1U : 0U, back, spot ? scale : 0, spot ? -outer * scale : 1});
  });
  if (list.empty()) return {};
  return {graph.upload("lights", gpu::bytesOf(list)), static_cast<uint>(list.size())};
}

}  // namespace kerare
