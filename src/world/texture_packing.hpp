#pragma once

#include <array>

#include "world/gpu_scene.h"
#include "world/texture_store.hpp"

namespace kerare {

/// What a shader samples for one role.
struct PackedTexture {
  const Texture* texture = nullptr;  ///< one of the material's; null if there is nothing to sample
  TextureStore::Guest guest;
};
using TexturePacking = std::array<PackedTexture, TEXTURE_ROLES>;

AlphaUse alphaUseOf(const Material& material, uint role);
/// Before any packing.
TextureUse textureUseOf(const Material& material, uint role);

/// Puts textures that lie exactly over each other into one image, in the ways that `MATERIAL_PACKED` describes. That
/// saves a sample, and its misses in the cache.
TexturePacking packingOf(const Material& material, const StoragePolicy& policy);

}  // namespace kerare
