#include "world/texture_packing.hpp"

#include <algorithm>

#include "scene/material.hpp"

namespace kerare {
namespace {

constexpr std::array normalRoles{TEXTURE_NORMAL, TEXTURE_CLEARCOAT_NORMAL, TEXTURE_DETAIL_NORMAL};

bool liesExactlyOver(Texture texture, const Texture& other) {
  if (!texture.bitmap || !other.bitmap || fullSizeOf(*texture.bitmap) != fullSizeOf(*other.bitmap)) return false;
  if (liveSourceOf(*texture.bitmap) != nullptr || liveSourceOf(*other.bitmap) != nullptr) return false;
  texture.bitmap = other.bitmap;
  return texture == other;
}

}  // namespace

AlphaUse alphaUseOf(const Material& material, uint role) {
  if (role != TEXTURE_BASE_COLOR) return {};
  if (material.alphaMode == Material::AlphaMode::Mask) return AlphaUse::cutAt(material.alphaCutoff / material.alpha);
  return {.isOpacity = material.alphaMode != Material::AlphaMode::Opaque};
}

TextureUse textureUseOf(const Material& material, uint role) {
  const AlphaUse alpha = alphaUseOf(material, role);
  return {textureRoles[role].srgb, std::ranges::count(normalRoles, role) > 0, alpha.isOpacity, alpha.cutoff};
}

TexturePacking packingOf(const Material& material, const StoragePolicy& policy) {
  using Place = TextureStore::Guest::Place;
  TexturePacking packing;
  for (uint role = 0; role < TEXTURE_ROLES; ++role) {
    if (const Texture& texture = material.*textureRoles[role].member; texture.bitmap) packing[role].texture = &texture;
  }
  for (const uint role : normalRoles) packing[role].guest.place = Place::OwnNormals;
  if (material.unlit) return packing;

  const Texture& occlusion = material.occlusionTexture;
  const bool fitsAlpha =
      material.alphaMode == Material::AlphaMode::Opaque && liesExactlyOver(occlusion, material.baseColorTexture);
  // Blocks that a file brought go to the device as they are, and so can take no guest.
  const auto& host = material.metallicRoughnessTexture.bitmap;
  const bool staysWhole = policy.compresses && host && host->blocks && host != occlusion.bitmap;
  // Four channels that have nothing to do with each other would not compress.
  if (!policy.compresses && (fitsAlpha || !occlusion.bitmap) &&
      liesExactlyOver(material.normalTexture, material.metallicRoughnessTexture)) {
    packing[TEXTURE_METALLIC_ROUGHNESS].guest = {material.normalTexture.bitmap, Place::NormalInRedAndAlpha};
    packing[TEXTURE_NORMAL] = packing[TEXTURE_METALLIC_ROUGHNESS];
    if (fitsAlpha) packing[TEXTURE_BASE_COLOR].guest = {occlusion.bitmap, Place::RedInAlpha};
    packing[TEXTURE_OCCLUSION] = {};
  } else if (!staysWhole && liesExactlyOver(occlusion, material.metallicRoughnessTexture)) {
    packing[TEXTURE_METALLIC_ROUGHNESS].guest = {occlusion.bitmap, Place::RedInRed};
    packing[TEXTURE_OCCLUSION] = packing[TEXTURE_METALLIC_ROUGHNESS];
  }
  return packing;
}

}  // namespace kerare
