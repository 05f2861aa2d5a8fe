// The part of Scene that holds passes, and finds and reloads shaders.

#include <algorithm>
#include <map>

#include "api/ids.hpp"
#include "api/shader_checks.hpp"
#include "scene/scene_data.hpp"
#include "scene/shader.hpp"

namespace kerare {
namespace {

constexpr std::size_t mostPasses = 64;

/// Calls `change` with a copy of each use of a shader, and puts back those for which it returns true.
template <typename Change>
void changeShaders(Scene& scene, const SceneData& data, const Change& change) {
  const SceneData before = data;  // NOLINT(performance-unnecessary-copy-initialization): `scene` changes `data`
  before.content().materials.forEach([&](uint row, const Material& material) {
    if (!material.shader.code) return;
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): not every `change` writes
    if (Material copy = material; change(copy.shader))
      scene.setMaterial(idOf<MaterialId>(before.content().materials, row), copy);
  });
  before.nodes().forEach([&](uint row, const SceneData::Node& node) {
    if (!node.effect) return;
    const auto changeKind = [&](auto kind) {
      if constexpr (requires { kind.shader; }) {
        if (kind.shader.code && change(kind.shader)) scene.setEffect(idOf<NodeId>(before.nodes(), row), kind);
      }
    };
    std::visit(changeKind, node.effect->effect);
  });
  std::vector<ShaderPass> passes = scene.passes();
  if (std::ranges::count_if(passes, [&](ShaderPass& pass) { return change(pass.shader); }) > 0) scene.setPasses(passes);
}

/// What the new code no longer takes is dropped.
void replaceCode(ShaderUse& use, const ShaderRef& code) {
  use.code = code;
  std::erase_if(use.values, [&](const auto& given) {
    const ShaderParameter* parameter = code->parameter(given.first);
    return parameter == nullptr || parameter->value.size() != given.second.size();
  });
  std::erase_if(use.textures, [&](const auto& given) {
    const ShaderParameter* parameter = code->parameter(given.first);
    return parameter == nullptr || !isTexture(*parameter);
  });
}

}  // namespace

void Scene::setShaderValues(NodeId node, const std::array<float, 4>& values) {
  if (!std::ranges::all_of(values, [](float value) { return std::isfinite(value); }))
    failUsage("an object's shader values must be finite");
  data_->setShaderValues(indexOf(data_->nodes(), node), {values[0], values[1], values[2], values[3]});
}

void Scene::setPasses(const std::vector<ShaderPass>& passes) {
  if (passes.size() > mostPasses) failUsage("a scene may have at most {} passes", mostPasses);
  for (const ShaderPass& pass : passes) {
    check(pass);
    if (std::ranges::count(passes, pass.name, &ShaderPass::name) > 1)
      failUsage("two passes are called '{}'", pass.name);
  }
  data_->setPasses(passes.empty() ? nullptr : std::make_shared<const std::vector<ShaderPass>>(passes));
}

std::vector<ShaderPass> Scene::passes() const {
  return data_->content().passes ? *data_->content().passes : std::vector<ShaderPass>();
}

std::vector<std::filesystem::path> Scene::shaderFiles() const {
  std::set<std::filesystem::path> files;
  Scene copy = *this;
  changeShaders(copy, *data_, [&](const ShaderUse& use) {
    if (!use.code->file.empty()) files.insert(use.code->file);
    return false;
  });
  return {files.begin(), files.end()};
}

unsigned Scene::reloadShaders() {
  std::map<std::filesystem::path, ShaderRef> read;
  for (const std::filesystem::path& file : shaderFiles()) read[file] = loadShader(file);
  std::set<std::filesystem::path> changed;
  Scene next = *this;
  changeShaders(next, *data_, [&](ShaderUse& use) {
    const auto now = read.find(use.code->file);
    if (now == read.end() || now->second->fingerprint == use.code->fingerprint) return false;
    replaceCode(use, now->second);
    changed.insert(now->first);
    return true;
  });
  *this = next;
  return static_cast<unsigned>(changed.size());
}

}  // namespace kerare
