#pragma once

#include <array>
#include <set>

#include "scene/content.hpp"
#include "world/shader_linker.hpp"
#include "world/shader_scene.h"
#include "world/texture_store.hpp"

namespace kerare {

/// Which of the materials' shaders one of the renderer's must be able to call.
enum class ShaderSet {
  Surfaces,     ///< all that have a surface function
  EachSurface,  ///< the same, in a variant each
  Forward,      ///< of the opaque materials that do not fit the G-buffer
  Transparent,
  Masks,     ///< that cut holes
  Tints,     ///< that change what transparent materials let through
  Coverage,  ///< both of those
  Hits,      ///< all that have a surface or a shade function
  Emitters,  ///< of the materials that rays aim at
  Vertices
};

/// Four words for each parameter. The textures that they name are added to `held`, and must then be uploaded.
std::vector<uvec4> packShaderValues(const ShaderUse& use, const gpu::Device& device, TextureStore& textures,
                                    std::vector<TextureStore::Ref>& held);

uint shaderTraitsOf(const Material& material);

/// The materials' shaders: what they read of the scene, and the variants of the renderer's shaders that call them.
class ShaderStore {
 public:
  /// Of the `GpuShaderScene`, which is made on first use.
  gpu::Address sceneAddress(const gpu::Device& device);
  /// The same once `update` has seen a shader or a pass.
  [[nodiscard]] gpu::Address sceneAddress() const { return scene_->address(); }

  void update(Uploader& uploader, const Content& now, const Content& before, gpu::Address instances);
  /// Until the next update.
  void setTime(Uploader& uploader, double time) const;
  /// Whether the look of any material follows the time.
  [[nodiscard]] bool isAnimated() const { return animated_; }

  [[nodiscard]] const ShaderList& operator[](ShaderSet set) const { return sets_.at(static_cast<std::size_t>(set)); }
  /// The model itself if the set is empty. Otherwise it waits for the compiler.
  [[nodiscard]] const gpu::Shader& variantOf(const gpu::Shader& model, ShaderSet set) const;
  /// With KERARE_BINNED defined: one that calls no shader, and then one for each of `EachSurface`. None if that is
  /// empty.
  [[nodiscard]] std::vector<const gpu::Variant*> binnedVariantsOf(const gpu::Shader& model) const;

  /// Starts to compile what frames are likely to need for these materials, and says whether all of that is ready.
  [[nodiscard]] bool prepare(const Table<Material>& materials, bool int64) const;

 private:
  using Sets = std::array<ShaderList, static_cast<std::size_t>(ShaderSet::Vertices) + 1>;

  static Sets setsOf(const Table<Material>& materials);
  void write(Uploader& uploader, const GpuShaderScene& scene) const;

  Sets sets_;
  bool int64_ = true, animated_ = false;
  gpu::BufferRef scene_;
  mutable GpuShaderScene written_{};
  GpuRows<vec4> values_;
  Table<Instance> instances_;  // whose values those are
  mutable std::set<std::pair<const gpu::Shader*, ShaderSet>> asked_;
};

/// Whether any material that differs between the two has a shader in either.
bool shadedMaterialsDiffer(const Table<Material>& now, const Table<Material>& before);

}  // namespace kerare
