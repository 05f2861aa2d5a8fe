#pragma once

#include "core/math.hpp"
#include "io/meshes/material_maps.hpp"
#include "io/meshes/model_folder.hpp"

namespace kerare {

/// A material whose pictures are still to be decoded and packed.
struct MappedMaterial {
  Material material;
  MaterialMaps maps{};
  /// Replaces the base colour if its picture can be had. Beside one, tools write any colour: black, or their
  /// viewport's grey.
  Color tint{1, 1, 1};
};

/// Decodes the folder's pictures. A material whose picture of emission cannot be had does not glow.
std::vector<Material> packMaterials(std::vector<MappedMaterial> mapped, ModelFolder& folder, Omissions& omissions);

/// In cd/m², which may be above 1.
void setEmission(Material& material, vec3 radiance);

/// From coordinates whose v runs up the picture, and which are scaled, turned anticlockwise by radians, and then
/// offset.
void placeTexture(Texture& texture, vec2 scale, float angle, vec2 offset);

}  // namespace kerare
