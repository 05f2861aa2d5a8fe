#include "api/shader_checks.hpp"

#include <algorithm>
#include <cmath>

#include "api/checks.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/shader.hpp"

namespace kerare {
namespace {

constexpr unsigned mostPassThreads = 65536, mostPassWords = 1U << 24U;

const ShaderParameter& parameterOf(const Shader& shader, const std::string& name) {
  if (const ShaderParameter* found = shader.parameter(name)) return *found;
  std::vector<std::string> names(shader.parameters.size());
  std::ranges::transform(shader.parameters, names.begin(), &ShaderParameter::name);
  failUsage("{} has no parameter '{}'{}", shader.name, name,
            names.empty() ? "" : "; did you mean '" + nearestWord(name, names) + "'?");
}

void checkParameters(const ShaderUse& use) {
  if (!use.code && !(use.values.empty() && use.textures.empty())) failUsage("it has parameters, but no shader");
  for (const auto& [name, numbers] : use.values) {
    const ShaderParameter& parameter = parameterOf(*use.code, name);
    if (isTexture(parameter)) failUsage("'{}' is a texture, and takes no numbers", name);
    if (numbers.size() != parameter.value.size())
      failUsage("'{}' takes {} numbers, and has {}", name, parameter.value.size(), numbers.size());
    if (!std::ranges::all_of(numbers, [](float number) { return std::abs(number) <= 1e30F; }))
      failUsage("'{}' must be from -1e30 to 1e30", name);
  }
  for (const auto& [name, texture] : use.textures) {
    if (!isTexture(parameterOf(*use.code, name))) failUsage("'{}' takes numbers, and no texture", name);
    check(texture.bitmap);
  }
}

}  // namespace

void check(const ShaderUse& use, ShaderOwner owner) {
  checkParameters(use);
  if (!use.code) return;
  if (use.code->isForPass()) failUsage("{} is the shader of a pass", use.code->name);
  if (owner == ShaderOwner::DecalOrParticles && use.code->functions != std::set{ShaderFunction::Surface})
    failUsage("{} may have only a surface function here", use.code->name);
  if (reachOf(use) > 1e9F) failUsage("'reach' may be at most 1e9");
}

void check(const ShaderPass& pass) {
  if (pass.name.empty()) failUsage("a pass needs a name");
  within(fmt::format("pass '{}'", pass.name), [&] {
    if (pass.place < ShaderPass::Place::AfterGBuffer || pass.place > ShaderPass::Place::AfterToneCurve)
      failUsage("it has no known place");
    if (!pass.shader.code) failUsage("it needs a shader");
    checkParameters(pass.shader);
    const auto [across, down] = pass.threads;
    if (hasFunction(pass.shader, ShaderFunction::Compute)) {
      if (pass.words == 0 || pass.words > mostPassWords) failUsage("'words' must be from 1 to {}", mostPassWords);
      if ((across == 0) != (down == 0) || std::max(across, down) > mostPassThreads ||
          across * std::uint64_t{down} > 1U << 28U)
        failUsage("'threads' must be two zeros, or two numbers up to {} whose product is at most 2^28",
                  mostPassThreads);
      return;
    }
    if (pass.words != 0 || across != 0 || down != 0) failUsage("only a compute function takes 'threads' and 'words'");
    const bool early = pass.place == ShaderPass::Place::AfterGBuffer;
    if (!hasFunction(pass.shader, early ? ShaderFunction::Repaint : ShaderFunction::Pixel))
      failUsage("at its place, {} needs a function called {} or compute", pass.shader.code->name,
                early ? "repaint" : "pixel");
  });
}

}  // namespace kerare
