#include "scene/shader.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kerare {

std::string Shader::prefix() const { return fmt::format("shader{:08x}x", number()); }

const ShaderParameter* Shader::parameter(std::string_view wanted) const {
  const auto found = std::ranges::find(parameters, wanted, &ShaderParameter::name);
  return found != parameters.end() ? &*found : nullptr;
}

const std::vector<float>& valueOf(const ShaderUse& use, const ShaderParameter& parameter) {
  const auto given = use.values.find(parameter.name);
  return given != use.values.end() ? given->second : parameter.value;
}

float reachOf(const ShaderUse& use) {
  if (!hasFunction(use, ShaderFunction::Vertex)) return 0;
  return std::abs(valueOf(use, *use.code->parameter("reach"))[0]);
}

bool isTransparent(const Material& material) {
  return material.alphaMode == Material::AlphaMode::Blend || (material.transmission > 0 && !material.unlit);
}

bool shaderChangesCoverage(const Material& material) {
  if (!hasFunction(material.shader, ShaderFunction::Surface)) return false;
  return (material.alphaMode != Material::AlphaMode::Opaque && mentions(material.shader, "opacity")) ||
         (material.transmission > 0 && !material.unlit && mentions(material.shader, "color"));
}

}  // namespace kerare
