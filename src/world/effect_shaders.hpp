#pragma once

#include "world/shader_linker.hpp"
#include "world/texture_store.hpp"

namespace kerare {

/// The shaders of the effects that share one draw, on the GPU.
class EffectShaders {
 public:
  struct Use {
    const ShaderUse* shader = nullptr;
    uint end = 0;  ///< as in `GpuShaderUse`
  };

  /// If none has a shader, nothing is kept.
  void update(const std::vector<Use>& uses, Uploader& uploader, TextureStore& textures);

  /// Of a `GpuShaderUse` for each.
  [[nodiscard]] gpu::Address address() const { return buffer_ ? buffer_->address() : 0; }
  /// The model itself if none has a shader. Otherwise it waits for the compiler.
  [[nodiscard]] const gpu::Shader& variantOf(const gpu::Shader& model) const;
  [[nodiscard]] bool isAnimated() const;

 private:
  ShaderList shaders_;
  std::vector<TextureStore::Ref> textures_;
  gpu::BufferRef buffer_;
  bool int64_ = true;
};

}  // namespace kerare
