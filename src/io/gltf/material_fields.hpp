#pragma once

// Where each value of a material stands in glTF's JSON: for reading it, and for the pointers that animate it.

#include <array>
#include <string_view>

#include "kerare/material.hpp"

namespace kerare::gltf {

template <typename Value>
struct MaterialField {
  std::string_view path;
  Value Material::* member;
};

inline constexpr auto materialNumbers = std::to_array<MaterialField<float>>({
    {"pbrMetallicRoughness/metallicFactor", &Material::metallic},
    {"pbrMetallicRoughness/roughnessFactor", &Material::roughness},
    {"normalTexture/scale", &Material::normalScale},
    {"occlusionTexture/strength", &Material::occlusionStrength},
    {"alphaCutoff", &Material::alphaCutoff},
    {"extensions/KHR_materials_emissive_strength/emissiveStrength", &Material::emissiveStrength},
    {"extensions/KHR_materials_ior/ior", &Material::ior},
    {"extensions/KHR_materials_specular/specularFactor", &Material::specular},
    {"extensions/KHR_materials_clearcoat/clearcoatFactor", &Material::clearcoat},
    {"extensions/KHR_materials_clearcoat/clearcoatRoughnessFactor", &Material::clearcoatRoughness},
    {"extensions/KHR_materials_clearcoat/clearcoatNormalTexture/scale", &Material::clearcoatNormalScale},
    {"extensions/KHR_materials_sheen/sheenRoughnessFactor", &Material::sheenRoughness},
    {"extensions/KHR_materials_transmission/transmissionFactor", &Material::transmission},
    {"extensions/KHR_materials_volume/thicknessFactor", &Material::thickness},
    {"extensions/KHR_materials_volume/attenuationDistance", &Material::attenuationDistance},
    {"extensions/KHR_materials_dispersion/dispersion", &Material::dispersion},
    {"extensions/KHR_materials_diffuse_transmission/diffuseTransmissionFactor", &Material::diffuseTransmission},
    {"extensions/KHR_materials_iridescence/iridescenceFactor", &Material::iridescence},
    {"extensions/KHR_materials_iridescence/iridescenceIor", &Material::iridescenceIor},
    {"extensions/KHR_materials_iridescence/iridescenceThicknessMinimum", &Material::iridescenceThicknessMinimum},
    {"extensions/KHR_materials_iridescence/iridescenceThicknessMaximum", &Material::iridescenceThicknessMaximum},
    {"extensions/KHR_materials_anisotropy/anisotropyStrength", &Material::anisotropyStrength},
    {"extensions/KHR_materials_anisotropy/anisotropyRotation", &Material::anisotropyRotation},
});

inline constexpr auto materialColors = std::to_array<MaterialField<Color>>({
    {"pbrMetallicRoughness/baseColorFactor", &Material::baseColor},
    {"emissiveFactor", &Material::emissive},
    {"extensions/KHR_materials_specular/specularColorFactor", &Material::specularColor},
    {"extensions/KHR_materials_sheen/sheenColorFactor", &Material::sheenColor},
    {"extensions/KHR_materials_volume/attenuationColor", &Material::attenuationColor},
    {"extensions/KHR_materials_diffuse_transmission/diffuseTransmissionColorFactor",
     &Material::diffuseTransmissionColor},
});

inline constexpr auto materialTextures = std::to_array<MaterialField<Texture>>({
    {"pbrMetallicRoughness/baseColorTexture", &Material::baseColorTexture},
    {"pbrMetallicRoughness/metallicRoughnessTexture", &Material::metallicRoughnessTexture},
    {"normalTexture", &Material::normalTexture},
    {"occlusionTexture", &Material::occlusionTexture},
    {"emissiveTexture", &Material::emissiveTexture},
    {"extensions/KHR_materials_specular/specularTexture", &Material::specularTexture},
    {"extensions/KHR_materials_specular/specularColorTexture", &Material::specularColorTexture},
    {"extensions/KHR_materials_clearcoat/clearcoatTexture", &Material::clearcoatTexture},
    {"extensions/KHR_materials_clearcoat/clearcoatRoughnessTexture", &Material::clearcoatRoughnessTexture},
    {"extensions/KHR_materials_clearcoat/clearcoatNormalTexture", &Material::clearcoatNormalTexture},
    {"extensions/KHR_materials_sheen/sheenColorTexture", &Material::sheenColorTexture},
    {"extensions/KHR_materials_sheen/sheenRoughnessTexture", &Material::sheenRoughnessTexture},
    {"extensions/KHR_materials_transmission/transmissionTexture", &Material::transmissionTexture},
    {"extensions/KHR_materials_volume/thicknessTexture", &Material::thicknessTexture},
    {"extensions/KHR_materials_diffuse_transmission/diffuseTransmissionTexture", &Material::diffuseTransmissionTexture},
    {"extensions/KHR_materials_diffuse_transmission/diffuseTransmissionColorTexture",
     &Material::diffuseTransmissionColorTexture},
    {"extensions/KHR_materials_iridescence/iridescenceTexture", &Material::iridescenceTexture},
    {"extensions/KHR_materials_iridescence/iridescenceThicknessTexture", &Material::iridescenceThicknessTexture},
    {"extensions/KHR_materials_anisotropy/anisotropyTexture", &Material::anisotropyTexture},
});

}  // namespace kerare::gltf
