#pragma once

#include "core/table.hpp"
#include "world/gpu_scene.h"
#include "world/texture_store.hpp"

namespace kerare {

class ShaderStore;

/// The materials on the GPU.
class MaterialStore {
 public:
  MaterialStore();

  /// Whether forward shading may have to draw it.
  static bool mayBeForward(const Material& material);

  /// Returns whether any that changed now hides or covers something else than it did.
  bool update(Uploader& uploader, TextureStore& textures, const StoragePolicy& policy, const Table<Material>& now,
              const Table<Material>& before);

  /// Marks those that have one of these textures as changed. Returns as `update` does.
  bool noteRepainted(Uploader& uploader, const std::vector<const TextureStore::Entry*>& textures);

  [[nodiscard]] gpu::Address address() const { return rows_.address(); }
  /// The flags that any material has, so that shaders can leave out what none needs.
  [[nodiscard]] uint flags() const { return flags_; }
  [[nodiscard]] uint flagsOf(uint material) const { return held_[material].flags; }
  [[nodiscard]] const std::vector<TextureStore::Ref>& texturesOf(uint material) const {
    return held_[material].textures;
  }
  /// The same over the opaque ones, over those of them that do not fit the G-buffer, and over the transparent ones.
  [[nodiscard]] uint opaqueFlags() const { return opaqueFlags_; }
  [[nodiscard]] uint forwardFlags() const { return forwardFlags_; }
  [[nodiscard]] uint transparentFlags() const { return transparentFlags_; }
  /// The greatest channel of any emission, in cd/m².
  [[nodiscard]] float brightestEmission() const { return brightestEmission_; }
  /// The least that any point of an opaque one may have.
  [[nodiscard]] float minRoughness() const { return minRoughness_; }
  /// The mean distances of the scattering profiles, by their numbers less one. Empty if no material scatters.
  [[nodiscard]] const std::vector<vec3>& profiles() const { return profiles_; }
  /// Counts the updates that changed any.
  [[nodiscard]] uint revision() const { return revision_; }

  [[nodiscard]] const ShaderStore& shaders() const { return *shaders_; }
  [[nodiscard]] ShaderStore& shaders() { return *shaders_; }

 private:
  struct Held {
    std::vector<TextureStore::Ref> textures;
    gpu::BufferRef splatLayers, shaderValues;
    uint flags = 0;
    float emission = 0;
    float minRoughness = 1;
    uint profile = 0;
  };

  GpuMaterial hold(Uploader& uploader, TextureStore& textures, const StoragePolicy& policy, const Material& material,
                   Held& held);
  void summarize();
  uint findProfile(vec3 distances);
  static void holdSplatLayers(Uploader& uploader, TextureStore& textures, const Material& material, Held& held,
                              GpuMaterial& packed);

  std::shared_ptr<ShaderStore> shaders_;
  std::vector<vec3> profiles_;
  GpuRows<GpuMaterial> rows_;
  std::vector<Held> held_;
  uint revision_ = 0;
  uint flags_ = 0, opaqueFlags_ = 0, forwardFlags_ = 0, transparentFlags_ = 0;
  float brightestEmission_ = 0;
  float minRoughness_ = 1;
};

}  // namespace kerare
