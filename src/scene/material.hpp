#pragma once

#include <array>

#include "kerare/material.hpp"

namespace kerare {

struct TextureRole {
  Texture Material::* member;
  bool srgb;
  const char* key;
  const char* help;
};

/// Every texture of a material, in the order of the TEXTURE_ constants of src/world/gpu_scene.h.
inline constexpr std::array textureRoles{
    TextureRole{&Material::baseColorTexture, true, "base_color_texture", "Multiplies the base colour and alpha."},
    TextureRole{&Material::metallicRoughnessTexture, false, "metallic_roughness_texture",
                "G multiplies the roughness, and B the metallic."},
    TextureRole{&Material::normalTexture, false, "normal_texture", "Normals in tangent space."},
    TextureRole{&Material::occlusionTexture, false, "occlusion_texture",
                "R is the share of ambient light that arrives."},
    TextureRole{&Material::emissiveTexture, true, "emissive_texture", "Multiplies the emission."},
    TextureRole{&Material::specularTexture, false, "specular_texture", "A multiplies `specular`."},
    TextureRole{&Material::specularColorTexture, true, "specular_color_texture", "Multiplies `specular_color`."},
    TextureRole{&Material::clearcoatTexture, false, "clearcoat_texture", "R multiplies `clearcoat`."},
    TextureRole{&Material::clearcoatRoughnessTexture, false, "clearcoat_roughness_texture",
                "G multiplies `clearcoat_roughness`."},
    TextureRole{&Material::clearcoatNormalTexture, false, "clearcoat_normal_texture", "The varnish's own normals."},
    TextureRole{&Material::sheenColorTexture, true, "sheen_color_texture", "Multiplies `sheen_color`."},
    TextureRole{&Material::sheenRoughnessTexture, false, "sheen_roughness_texture", "A multiplies `sheen_roughness`."},
    TextureRole{&Material::transmissionTexture, false, "transmission_texture", "R multiplies `transmission`."},
    TextureRole{&Material::thicknessTexture, false, "thickness_texture", "G multiplies `thickness`."},
    TextureRole{&Material::diffuseTransmissionTexture, false, "diffuse_transmission_texture",
                "A multiplies `diffuse_transmission`."},
    TextureRole{&Material::diffuseTransmissionColorTexture, true, "diffuse_transmission_color_texture",
                "Multiplies `diffuse_transmission_color`."},
    TextureRole{&Material::iridescenceTexture, false, "iridescence_texture", "R multiplies `iridescence`."},
    TextureRole{&Material::iridescenceThicknessTexture, false, "iridescence_thickness_texture",
                "G goes from the film's least thickness to its greatest."},
    TextureRole{&Material::anisotropyTexture, false, "anisotropy_texture",
                "The direction in RG, and the strength in B."},
    TextureRole{&Material::heightTexture, false, "height_texture",
                "R is a relief under the surface, from black at its bottom to white."},
    TextureRole{&Material::detailColorTexture, false, "detail_color_texture",
                "Not sRGB. Twice it multiplies the base colour, so 128 changes nothing."},
    TextureRole{&Material::detailNormalTexture, false, "detail_normal_texture",
                "Its bumps are added to those of the normal texture."},
};

/// The texture whose coordinates a mesh's tangents should follow; null if the material needs no tangents.
inline const Texture* tangentGuide(const Material& material) {
  if (material.normalTexture.bitmap) return &material.normalTexture;
  if (material.clearcoatNormalTexture.bitmap) return &material.clearcoatNormalTexture;
  if (material.detailNormalTexture.bitmap) return &material.detailNormalTexture;
  return material.anisotropyStrength > 0 || material.hair ? &material.anisotropyTexture : nullptr;
}

}  // namespace kerare
