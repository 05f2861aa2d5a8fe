#include "world/effect_shaders.hpp"

#include <algorithm>
#include <utility>

#include "world/shader_store.hpp"

namespace kerare {

void EffectShaders::update(const std::vector<Use>& uses, Uploader& uploader, TextureStore& textures) {
  // What is still needed must outlive the change.
  const std::vector<TextureStore::Ref> before = std::exchange(textures_, {});
  shaders_.clear();
  if (std::ranges::none_of(uses, [](const Use& use) { return use.shader->code != nullptr; })) {
    buffer_.reset();
    return;
  }
  int64_ = uploader.device().capabilities().int64;
  std::vector<GpuShaderUse> rows;
  std::vector<uvec4> values;
  const std::size_t start = uses.size() * sizeof(GpuShaderUse);
  for (const auto& [shader, end] : uses) {
    rows.push_back({start + values.size() * sizeof(uvec4), shader->code ? shader->code->number() : 0, end});
    if (!shader->code) continue;
    addTo(shaders_, shader->code);
    const std::vector<uvec4> own = packShaderValues(*shader, uploader.device(), textures, textures_);
    values.insert(values.end(), own.begin(), own.end());
  }
  textures.upload(uploader);
  const std::size_t bytes = start + values.size() * sizeof(uvec4);
  if (!buffer_ || buffer_->size() < bytes) buffer_ = uploader.device().createBuffer(bytes);
  for (GpuShaderUse& row : rows) row.values += buffer_->address();
  uploader.write(buffer_, std::array{gpu::Commands::Patch{0, gpu::bytesOf(rows)},
                                     gpu::Commands::Patch{start, gpu::bytesOf(values)}});
}

const gpu::Shader& EffectShaders::variantOf(const gpu::Shader& model) const {
  return shaders_.empty() ? model : linkShaders(model, shaders_, int64_).shader();
}

bool EffectShaders::isAnimated() const {
  return std::ranges::any_of(shaders_, [](const ShaderRef& shader) { return shader->mentions("time"); });
}

}  // namespace kerare
