#pragma once

#include "io/fbx/objects.hpp"
#include "io/meshes/mapped_material.hpp"

namespace kerare::fbx {

/// Gathers the materials that meshes use: Phong's and Lambert's, and the physical ones of Maya and 3ds Max.
class Materials {
 public:
  Materials(const Objects& objects, ModelFolder& folder, Omissions& omissions);

  /// The model's index for a material on a mesh. Textures name their UV sets, so that depends on the mesh.
  /// Null stands for faces that have none.
  uint indexOf(const Object* material, const Object& geometry);
  std::vector<Material> finish() { return packMaterials(std::move(mapped_), folder_, omissions_); }

 private:
  Texture textureOf(const Object& texture, std::string_view secondUvSet);
  std::shared_ptr<const Bitmap> pictureOf(const Object& texture);

  bool fromBlender_;
  ModelFolder& folder_;
  Omissions& omissions_;
  std::map<std::string_view, const Record*> embedded_;
  std::map<std::tuple<const Object*, std::string_view, bool>, uint> indices_;
  std::vector<MappedMaterial> mapped_;
};

}  // namespace kerare::fbx
