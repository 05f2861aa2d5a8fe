#include "io/gltf/material.hpp"

#include "core/convert.hpp"

namespace kerare::gltf {
namespace {

Material::AlphaMode readAlphaMode(const Json& mode) {
  const std::string_view name = mode.text("OPAQUE");
  if (name == "MASK") return Material::AlphaMode::Mask;
  if (name == "BLEND") return Material::AlphaMode::Blend;
  if (name != "OPAQUE") mode.fail("'{}' is not OPAQUE, MASK or BLEND", name);
  return Material::AlphaMode::Opaque;
}

}  // namespace

Material readMaterial(const Json& material, Textures& textures) {
  const Json pbr = material["pbrMetallicRoughness"];
  const vec4 base = pbr["baseColorFactor"].vector(vec4(1));
  return {.name = std::string(material["name"].text("")),
          .baseColor = toColor(base),
          .alpha = base.w,
          .metallic = pbr["metallicFactor"].real(1),
          .roughness = pbr["roughnessFactor"].real(1),
          .emissive = toColor(material["emissiveFactor"].vector(vec3(0))),
          .emissiveStrength = material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"].real(1),
          .normalScale = material["normalTexture"]["scale"].real(1),
          .occlusionStrength = material["occlusionTexture"]["strength"].real(1),
          .alphaMode = readAlphaMode(material["alphaMode"]),
          .alphaCutoff = material["alphaCutoff"].real(0.5F),
          .doubleSided = material["doubleSided"].flag(false),
          .baseColorTexture = textures.read(pbr["baseColorTexture"]),
          .metallicRoughnessTexture = textures.read(pbr["metallicRoughnessTexture"]),
          .normalTexture = textures.read(material["normalTexture"]),
          .occlusionTexture = textures.read(material["occlusionTexture"]),
          .emissiveTexture = textures.read(material["emissiveTexture"])};
}

}  // namespace kerare::gltf
