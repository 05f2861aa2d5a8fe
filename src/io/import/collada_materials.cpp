#include "io/import/collada_materials.hpp"

#include "io/meshes/material_maps.hpp"

namespace kerare {
namespace {

template <typename Value>
Value propertyOr(const aiMaterial& material, const char* key, unsigned type, unsigned index, const Value& fallback) {
  Value value{};
  return material.Get(key, type, index, value) == aiReturn_SUCCESS ? value : fallback;
}

OutputJson listOf(const aiColor3D& color, float most) {
  const auto limited = [most](float value) { return value > 0 ? std::min(value, most) : 0; };
  return {limited(color.r), limited(color.g), limited(color.b)};
}

class ColladaMaterials {
 public:
  ColladaMaterials(const aiScene& scene, const ColladaDocument& document, GlbBuilder& glb)
      : scene_(scene), glb_(glb), fromBlender_(document.fromBlender()), firstUvSet_(document.firstUvSet()) {}

  void add(unsigned index) {
    const aiMaterial& source = *scene_.mMaterials[index];
    bool used = false;
    bool hasSecondUvSet = false;
    for (const aiMesh* mesh : std::span(scene_.mMeshes, scene_.mNumMeshes)) {
      used = used || mesh->mMaterialIndex == index;
      hasSecondUvSet = hasSecondUvSet || (mesh->mMaterialIndex == index && mesh->HasTextureCoords(1));
    }
    glb_.append("materials", used ? materialOf(source, mapsOf(source, hasSecondUvSet)) : OutputJson::object());
  }

 private:
  OutputJson mapOf(const aiMaterial& material, aiTextureType kind, bool hasSecondUvSet) {
    aiString name;
    if (material.GetTexture(kind, 0, &name) != aiReturn_SUCCESS || name.length == 0) return {};
    const auto wrap = [](int mode) {
      if (mode == aiTextureMapMode_Clamp) return "clamp";
      return mode == aiTextureMapMode_Mirror ? "mirror" : "repeat";
    };
    const aiUVTransform placement = propertyOr(material, AI_MATKEY_UVTRANSFORM(kind, 0), aiUVTransform());
    const bool second = hasSecondUvSet && propertyOr(material, AI_MATKEY_UVWSRC(kind, 0), 0) == firstUvSet_ + 1;
    OutputJson map{{"file", name.C_Str()},
                   {"scale", {placement.mScaling.x, placement.mScaling.y}},
                   {"angle", glm::radians(placement.mRotation)},
                   {"offset", {placement.mTranslation.x, placement.mTranslation.y}},
                   {"wrapU", wrap(propertyOr(material, AI_MATKEY_MAPPINGMODE_U(kind, 0), 0))},
                   {"wrapV", wrap(propertyOr(material, AI_MATKEY_MAPPINGMODE_V(kind, 0), 0))},
                   {"uvSet", second ? 1 : 0}};
    // A height of 0 marks the bytes of a picture file.
    if (const aiTexture* embedded = scene_.GetEmbeddedTexture(name.C_Str());
        embedded != nullptr && embedded->mHeight == 0) {
      const auto [known, isNew] = views_.try_emplace(embedded);
      if (isNew) known->second = glb_.addView(embedded->pcData, embedded->mWidth);
      map["view"] = known->second;
    }
    return map;
  }

  OutputJson mapsOf(const aiMaterial& material, bool hasSecondUvSet) {
    OutputJson maps;
    for (const auto& [slot, kind] : {std::pair{"color", aiTextureType_DIFFUSE},
                                     {"emission", aiTextureType_EMISSIVE},
                                     {"specular", aiTextureType_SPECULAR},
                                     {"opacity", aiTextureType_OPACITY},
                                     {"bump", aiTextureType_NORMALS}}) {
      maps[slot] = mapOf(material, kind, hasSecondUvSet);
    }
    // Most tools repeat the colour's picture as the ambient one.
    const OutputJson ambient = mapOf(material, aiTextureType_LIGHTMAP, false);
    if (!ambient.is_null() && (maps["color"].is_null() || ambient["file"] != maps["color"]["file"]))
      glb_.omit("an ambient texture");
    if (material.GetTextureCount(aiTextureType_REFLECTION) > 0) glb_.omit("a texture of reflections");
    return maps;
  }

  [[nodiscard]] float roughnessOf(const aiMaterial& material) const {
    // Blender writes every material as Lambert's, with no roughness. This is its default.
    if (fromBlender_) return 0.5F;
    const int shading = propertyOr(material, AI_MATKEY_SHADING_MODEL, 0);
    const bool dull = (shading != aiShadingMode_Phong && shading != aiShadingMode_Blinn) ||
                      propertyOr(material, AI_MATKEY_COLOR_SPECULAR, aiColor3D(1)).IsBlack();
    const float shininess = propertyOr(material, AI_MATKEY_SHININESS, 10.0F);
    // Up to 1, that of <blinn> is the width of the highlight.
    if (!dull && shading == aiShadingMode_Blinn && shininess > 0 && shininess <= 1) return std::sqrt(shininess);
    return dull ? 1 : roughnessOfExponent(shininess);
  }

  [[nodiscard]] OutputJson materialOf(const aiMaterial& source, OutputJson maps) const {
    // COLLADA does not promise which way its faces are wound.
    OutputJson material{{"name", source.GetName().C_Str()}, {"doubleSided", true}};
    aiColor3D color = propertyOr(source, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(0.6F));
    aiColor3D glow =
        maps["emission"].is_null() ? propertyOr(source, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0)) : aiColor3D(1);
    // All the colour of <constant> is its emission. SketchUp's lines have none.
    if (propertyOr(source, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading && maps["color"].is_null()) {
      material["extensions"]["KHR_materials_unlit"] = OutputJson::object();
      color = std::exchange(glow, aiColor3D(0));
      std::swap(maps["color"], maps["emission"]);
    }
    // Exporters disagree on which way opacity runs, and nobody means a material to be invisible.
    const float opacity = propertyOr(source, AI_MATKEY_OPACITY, 1.0F);
    OutputJson base = listOf(color, 1);
    base.push_back(opacity > 0 && opacity < 1 && maps["opacity"].is_null() ? opacity : 1);
    const float metallic = fromBlender_ ? propertyOr(source, AI_MATKEY_REFLECTIVITY, 0.0F) : 0;
    material["pbrMetallicRoughness"] = {{"baseColorFactor", base},
                                        {"metallicFactor", std::clamp(metallic, 0.0F, 1.0F)},
                                        {"roughnessFactor", roughnessOf(source)}};
    material["emissiveFactor"] = listOf(glow, 1e15F);
    material["extras"] = maps;
    return material;
  }

  const aiScene& scene_;
  GlbBuilder& glb_;
  bool fromBlender_;
  int firstUvSet_;
  std::map<const aiTexture*, std::size_t> views_;
};

}  // namespace

void addColladaMaterials(const aiScene& scene, const ColladaDocument& document, GlbBuilder& glb) {
  ColladaMaterials materials(scene, document, glb);
  for (unsigned i = 0; i < scene.mNumMaterials; ++i) materials.add(i);
}

}  // namespace kerare
