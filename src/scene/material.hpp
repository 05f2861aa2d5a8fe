#pragma once

#include <array>

#include "kerare/material.hpp"

namespace kerare {

struct TextureRole {
  Texture Material::* member;
  bool srgb;
};

/// Every texture of a material, in the order of the TEXTURE_ constants of src/world/gpu_scene.h.
inline constexpr std::array textureRoles{
    TextureRole{&Material::baseColorTexture, true}, TextureRole{&Material::metallicRoughnessTexture, false},
    TextureRole{&Material::normalTexture, false},   TextureRole{&Material::occlusionTexture, false},
    TextureRole{&Material::emissiveTexture, true},
};

}  // namespace kerare
