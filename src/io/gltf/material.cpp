#include "io/gltf/material.hpp"

#include "core/convert.hpp"
#include "io/gltf/material_fields.hpp"

namespace kerare::gltf {
namespace {

Material::AlphaMode readAlphaMode(const Json& mode) {
  const std::string_view name = mode.text("OPAQUE");
  if (name == "MASK") return Material::AlphaMode::Mask;
  if (name == "BLEND") return Material::AlphaMode::Blend;
  if (name != "OPAQUE") mode.fail("'{}' is not OPAQUE, MASK or BLEND", name);
  return Material::AlphaMode::Opaque;
}

/// A dielectric of infinite index reflects just its specular colour, which is the older model with nothing lost.
void readSpecularGlossiness(const Json& source, Textures& textures, Material& material) {
  const vec4 diffuse = source["diffuseFactor"].vector(vec4(1));
  const float glossiness = glm::clamp(source["glossinessFactor"].real(1), 0.0F, 1.0F);
  material.baseColor = toColor(diffuse);
  material.alpha = diffuse.w;
  material.baseColorTexture = textures.read(source["diffuseTexture"]);
  material.metallic = 0;
  material.ior = 0;
  material.specularColor = toColor(source["specularFactor"].vector(vec3(1)));
  material.specularColorTexture = textures.read(source["specularGlossinessTexture"]);
  if (material.specularColorTexture.bitmap) {
    material.roughness = 1;
    material.metallicRoughnessTexture = textures.roughnessFrom(material.specularColorTexture, glossiness);
  } else {
    material.roughness = 1 - glossiness;
  }
}

}  // namespace

Material readMaterial(const Json& source, Textures& textures) {
  const Json older = source["extensions"]["KHR_materials_pbrSpecularGlossiness"];
  Material material{.name = std::string(source["name"].text("")),
                    .alpha = source["pbrMetallicRoughness"]["baseColorFactor"].at(3).real(1),
                    .metallic = 1,
                    .roughness = 1,
                    .alphaMode = readAlphaMode(source["alphaMode"]),
                    .doubleSided = source["doubleSided"].flag(false),
                    .unlit = static_cast<bool>(source["extensions"]["KHR_materials_unlit"])};
  for (const auto& [path, member] : materialNumbers) material.*member = source.follow(path).real(material.*member);
  for (const auto& [path, member] : materialColors) {
    material.*member = toColor(source.follow(path).vector(toGlm(material.*member)));
  }
  for (const auto& [path, member] : materialTextures) {
    if (!older || !path.starts_with("pbrMetallicRoughness")) material.*member = textures.read(source.follow(path));
  }
  // Some exporters write 0 for "no absorption".
  if (material.attenuationDistance <= 0) material.attenuationDistance = Material().attenuationDistance;
  if (older) readSpecularGlossiness(older, textures, material);
  return material;
}

}  // namespace kerare::gltf
