#include "world/shader_store.hpp"

#include <algorithm>
#include <bit>

#include "shaders.hpp"
#include "world/material_store.hpp"
#include "world/texture_words.hpp"

namespace kerare {
namespace {

std::vector<const gpu::Variant*> startVariants(const gpu::Shader& model, ShaderSet set, const ShaderList& shaders,
                                               bool int64) {
  if (shaders.empty()) return {};
  if (set != ShaderSet::EachSurface) return {&linkShaders(model, shaders, int64)};
  std::vector variants{&linkShaders(model, {}, int64, "KERARE_BINNED")};
  for (const ShaderRef& shader : shaders) variants.push_back(&linkShaders(model, {shader}, int64, "KERARE_BINNED"));
  return variants;
}

}  // namespace

std::vector<uvec4> packShaderValues(const ShaderUse& use, const gpu::Device& device, TextureStore& textures,
                                    std::vector<TextureStore::Ref>& held) {
  std::vector<uvec4> packed;
  for (const ShaderParameter& parameter : use.code->parameters) {
    uvec4& words = packed.emplace_back(isTexture(parameter) ? NO_TEXTURE : 0U);
    for (int i = 0; const float value : valueOf(use, parameter)) words[i++] = std::bit_cast<uint>(value);
    const auto given = use.textures.find(parameter.name);
    if (given == use.textures.end() || !given->second.bitmap) continue;
    held.push_back(
        textures.acquire(device, given->second.bitmap, parameter.type == ShaderParameter::Type::ColorTexture));
    words.x = textureWord(given->second, held.back()->slot->index(), device);
  }
  // No buffer is empty.
  if (packed.empty()) packed.emplace_back(0U);
  return packed;
}

uint shaderTraitsOf(const Material& material) {
  return (hasFunction(material.shader, ShaderFunction::Surface) ? SHADER_SURFACE : 0) |
         (shaderChangesCoverage(material) ? SHADER_COVERAGE : 0) |
         (hasFunction(material.shader, ShaderFunction::Shade) && !material.unlit ? SHADER_SHADE : 0);
}

bool shadedMaterialsDiffer(const Table<Material>& now, const Table<Material>& before) {
  return std::ranges::any_of(now.changesSince(before), [&](uint row) {
    const auto isShaded = [](const Material* material) { return material != nullptr && material->shader.code; };
    return isShaded(now.find(row)) || isShaded(before.find(row));
  });
}

ShaderStore::Sets ShaderStore::setsOf(const Table<Material>& materials) {
  Sets sets;
  materials.forEach([&](uint, const Material& material) {
    if (!material.shader.code) return;
    const auto addIf = [&](bool belongs, ShaderSet set) {
      if (belongs) addTo(sets.at(static_cast<std::size_t>(set)), material.shader.code);
    };
    const uint traits = shaderTraitsOf(material);
    const bool surface = (traits & SHADER_SURFACE) != 0;
    const bool covers = (traits & SHADER_COVERAGE) != 0;
    const bool transparent = isTransparent(material);
    addIf(surface, ShaderSet::Surfaces);
    addIf(surface, ShaderSet::EachSurface);
    addIf(traits != 0 && !transparent && MaterialStore::mayBeForward(material), ShaderSet::Forward);
    addIf(traits != 0 && transparent, ShaderSet::Transparent);
    addIf(covers && !transparent, ShaderSet::Masks);
    addIf(covers && transparent, ShaderSet::Tints);
    addIf(covers, ShaderSet::Coverage);
    addIf(traits != 0, ShaderSet::Hits);
    addIf(surface && material.emissive != Color(), ShaderSet::Emitters);
    addIf(hasFunction(material.shader, ShaderFunction::Vertex), ShaderSet::Vertices);
  });
  return sets;
}

gpu::Address ShaderStore::sceneAddress(const gpu::Device& device) {
  if (!scene_) scene_ = device.createBuffer(sizeof(GpuShaderScene));
  return scene_->address();
}

void ShaderStore::update(Uploader& uploader, const Content& now, const Content& before, gpu::Address instances) {
  int64_ = uploader.device().capabilities().int64;
  if (shadedMaterialsDiffer(now.materials, before.materials)) {
    sets_ = setsOf(now.materials);
    animated_ =
        std::ranges::any_of((*this)[ShaderSet::Hits], [](const ShaderRef& one) { return one->mentions("time"); });
  }
  if (!now.passes && (*this)[ShaderSet::Hits].empty() && (*this)[ShaderSet::Vertices].empty()) {
    values_ = {};
    instances_ = {};
    return;
  }
  std::vector<uint> rows;
  std::vector<vec4> values;
  for (const uint row : now.instances.changesSince(instances_)) {
    const Instance* instance = now.instances.find(row);
    const Instance* known = instances_.find(row);
    if (instance == nullptr || (known != nullptr && known->shaderValues == instance->shaderValues)) continue;
    rows.push_back(row);
    values.push_back(instance->shaderValues);
  }
  values_.update(uploader, rows, values);
  instances_ = now.instances;
  sceneAddress(uploader.device());
  write(uploader, {instances, values_.address(), static_cast<float>(now.time), 0});
}

void ShaderStore::setTime(Uploader& uploader, double time) const {
  if (animated_) write(uploader, {written_.instances, written_.values, static_cast<float>(time), 0});
}

void ShaderStore::write(Uploader& uploader, const GpuShaderScene& scene) const {
  if (std::ranges::equal(gpu::bytesOfValue(scene), gpu::bytesOfValue(written_))) return;
  written_ = scene;
  uploader.write(scene_, std::array{gpu::Commands::Patch{0, gpu::bytesOfValue(written_)}});
}

const gpu::Shader& ShaderStore::variantOf(const gpu::Shader& model, ShaderSet set) const {
  asked_.insert({&model, set});
  return (*this)[set].empty() ? model : startVariants(model, set, (*this)[set], int64_)[0]->shader();
}

std::vector<const gpu::Variant*> ShaderStore::binnedVariantsOf(const gpu::Shader& model) const {
  asked_.insert({&model, ShaderSet::EachSurface});
  return startVariants(model, ShaderSet::EachSurface, (*this)[ShaderSet::EachSurface], int64_);
}

bool ShaderStore::prepare(const Table<Material>& materials, bool int64) const {
  const Sets sets = setsOf(materials);
  auto likely = asked_;
  // These run only once such a material is there, so no frame may have asked for them yet.
  likely.insert({{&shaders::forwardOpaque, ShaderSet::Forward},
                 {&shaders::forwardLayers, ShaderSet::Transparent},
                 {&shaders::largePixels, ShaderSet::Masks},
                 {&shaders::casterPixels, ShaderSet::Masks},
                 {&shaders::shadeVertices, ShaderSet::Vertices}});
  bool ready = true;
  for (const auto& [model, set] : likely) {
    for (const gpu::Variant* variant : startVariants(*model, set, sets.at(static_cast<std::size_t>(set)), int64))
      ready = ready && variant->isReady();
  }
  return ready;
}

}  // namespace kerare
