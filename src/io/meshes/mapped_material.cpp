#include "io/meshes/mapped_material.hpp"

#include "core/convert.hpp"

namespace kerare {

std::vector<Material> packMaterials(std::vector<MappedMaterial> mapped, ModelFolder& folder, Omissions& omissions) {
  folder.decodePictures();
  MapPacker packer;
  std::vector<Material> materials;
  for (auto& [material, maps, tint] : mapped) {
    if (const auto& color = material.baseColorTexture.bitmap; color && !color->rgba.empty()) material.baseColor = tint;
    if (const auto& glow = material.emissiveTexture.bitmap; glow && glow->rgba.empty()) material.emissive = {};
    packer.apply(material, maps, omissions);
    materials.push_back(std::move(material));
  }
  return materials;
}

void setEmission(Material& material, vec3 radiance) {
  material.emissiveStrength = std::max(maxComponent(radiance), 1.0F);
  material.emissive = toColor(radiance / material.emissiveStrength);
}

void placeTexture(Texture& texture, vec2 scale, float angle, vec2 offset) {
  texture.scale = {scale.x, scale.y};
  texture.rotation = angle;
  texture.offset = {offset.x - scale.y * std::sin(angle), 1 - scale.y * std::cos(angle) - offset.y};
}

}  // namespace kerare
