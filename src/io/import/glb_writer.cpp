#include "io/import/glb_writer.hpp"

#include <array>
#include <map>
#include <nlohmann/json.hpp>
#include <span>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

using OutputJson = nlohmann::json;

std::string percentEncoded(std::string_view name) {
  std::string uri;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    uri += c == '%' || byte >= 0x80 ? fmt::format("%{:02X}", byte) : std::string(1, c);
  }
  return uri;
}

template <typename Value>
Value propertyOr(const aiMaterial& material, const char* key, unsigned type, unsigned index, const Value& fallback) {
  Value value{};
  return material.Get(key, type, index, value) == aiReturn_SUCCESS ? value : fallback;
}

float toUnitRange(float value) { return value > 0 ? std::min(value, 1.0F) : 0; }

/// What turns an FBX file's own units and axes into glTF's. Assimp does this itself for COLLADA.
aiMatrix4x4 fbxConversion(const aiMetadata& settings) {
  const auto axis = [&](const std::string& name, std::int32_t index) {
    std::int32_t sign = 1;
    settings.Get(name, index);
    settings.Get(name + "Sign", sign);
    aiVector3D direction;
    direction[static_cast<unsigned>(std::clamp(index, 0, 2))] = sign < 0 ? -1 : 1;
    return direction;
  };
  float centimetres = 1;
  settings.Get("UnitScaleFactor", centimetres);
  const aiVector3D x = axis("CoordAxis", 0) * (centimetres / 100);
  const aiVector3D y = axis("UpAxis", 1) * (centimetres / 100);
  const aiVector3D z = axis("FrontAxis", 2) * (centimetres / 100);
  return {x.x, x.y, x.z, 0, y.x, y.y, y.z, 0, z.x, z.y, z.z, 0, 0, 0, 0, 1};
}

class GlbWriter {
 public:
  GlbWriter(const aiScene& scene, std::string extension) : scene_(scene), extension_(std::move(extension)) {}

  std::string write() {
    json_["asset"]["version"] = "2.0";
    for (const aiMaterial* material : std::span(scene_.mMaterials, scene_.mNumMaterials)) addMaterial(*material);
    for (const aiMesh* mesh : std::span(scene_.mMeshes, scene_.mNumMeshes)) primitives_.push_back(primitiveOf(*mesh));
    const bool convert = extension_ == ".fbx" && scene_.mMetaData != nullptr;
    const std::size_t root = addNode(*scene_.mRootNode, convert ? fbxConversion(*scene_.mMetaData) : aiMatrix4x4(), 1);
    append("scenes", {{"nodes", OutputJson::array({root})}});
    append("buffers", {{"byteLength", binary_.size()}});

    std::string text = json_.dump(-1, ' ', false, OutputJson::error_handler_t::replace);
    text.resize(roundUp<std::size_t>(text.size(), 4), ' ');
    const std::size_t total = 28 + text.size() + binary_.size();
    if (total >= limits::fileBytes) failInput("its meshes come to more than {} bytes", limits::fileBytes);
    const auto word = [](std::size_t value) { return std::string(reinterpret_cast<const char*>(&value), 4); };
    return "glTF" + word(2) + word(total) + word(text.size()) + "JSON" + text + word(binary_.size()) +
           std::string("BIN\0", 4) + binary_;
  }

 private:
  std::size_t append(const char* list, OutputJson item) {
    json_[list].push_back(std::move(item));
    return json_[list].size() - 1;
  }

  std::size_t addView(const void* data, std::size_t size) {
    const std::size_t offset = binary_.size();
    binary_.append(static_cast<const char*>(data), size).resize(roundUp<std::size_t>(offset + size, 4));
    return append("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", size}});
  }

  template <typename Element>
  std::size_t addAccessor(const Element* elements, std::size_t count) {
    constexpr std::array types{"SCALAR", "VEC2", "VEC3"};
    return append("accessors", {{"bufferView", addView(elements, count * sizeof(Element))},
                                {"componentType", std::is_integral_v<Element> ? 5125 : 5126},
                                {"type", types[sizeof(Element) / 4 - 1]},
                                {"count", count}});
  }

  /// The first texture of these kinds that the material has, or null.
  OutputJson textureOf(const aiMaterial& material, std::initializer_list<aiTextureType> kinds) {
    aiString name;
    const auto present = [&](aiTextureType kind) {
      return material.GetTexture(kind, 0, &name) == aiReturn_SUCCESS && name.length > 0;
    };
    if (std::ranges::none_of(kinds, present)) return {};
    const auto [known, isNew] = textures_.try_emplace(name.C_Str());
    if (isNew) {
      const aiTexture* embedded = scene_.GetEmbeddedTexture(name.C_Str());
      // A height of 0 marks the bytes of a picture file.
      const OutputJson image = embedded != nullptr && embedded->mHeight == 0
                                   ? OutputJson{{"bufferView", addView(embedded->pcData, embedded->mWidth)}}
                                   : OutputJson{{"uri", percentEncoded(name.C_Str())}};
      known->second = append("textures", {{"source", append("images", image)}});
    }
    return {{"index", known->second}};
  }

  void addMaterial(const aiMaterial& source) {
    // None of these formats promises which way its faces are wound.
    OutputJson material{{"name", source.GetName().C_Str()}, {"doubleSided", true}};
    OutputJson pbr;
    aiColor3D color = propertyOr(source, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(0.6F));
    color = propertyOr(source, AI_MATKEY_BASE_COLOR, color);
    if (extension_ == ".stl" || extension_ == ".ply") color = aiColor3D(hasVertexColors() ? 1 : 0.5F);
    if (const auto texture = textureOf(source, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}); !texture.is_null()) {
      pbr["baseColorTexture"] = texture;
      material["alphaMode"] = "MASK";
      color = aiColor3D(1);
    }
    // Exporters disagree on which way opacity runs, and nobody means a material to be invisible.
    const float opacity = propertyOr(source, AI_MATKEY_OPACITY, 1.0F);
    const bool blended = opacity > 0 && opacity < 1;
    if (blended) material["alphaMode"] = "BLEND";
    pbr["baseColorFactor"] = {toUnitRange(color.r), toUnitRange(color.g), toUnitRange(color.b), blended ? opacity : 1};
    pbr["metallicFactor"] = toUnitRange(propertyOr(source, AI_MATKEY_METALLIC_FACTOR, 0.0F));
    pbr["roughnessFactor"] = roughnessOf(source);
    material["pbrMetallicRoughness"] = pbr;

    aiColor3D glow = propertyOr(source, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0));
    if (const auto texture = textureOf(source, {aiTextureType_EMISSIVE}); !texture.is_null()) {
      material["emissiveTexture"] = texture;
      glow = aiColor3D(1);
    }
    material["emissiveFactor"] = {toUnitRange(glow.r), toUnitRange(glow.g), toUnitRange(glow.b)};
    const auto normals = textureOf(source, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT});
    if (!normals.is_null()) material["normalTexture"] = normals;
    append("materials", material);
  }

  static float roughnessOf(const aiMaterial& material) {
    // Assimp fills in a roughness of 0 or 1 where an OBJ has none.
    const float stated = propertyOr(material, AI_MATKEY_ROUGHNESS_FACTOR, 0.0F);
    if (stated > 0 && stated < 1) return stated;
    // Walter et al. 2007: Phong's exponent n is as wide as a microfacet lobe with alpha² = 2 / (n + 2).
    const float exponent = propertyOr(material, AI_MATKEY_SHININESS, 0.0F);
    return exponent > 0 ? std::pow(2 / (exponent + 2), 0.25F) : 0.6F;
  }

  [[nodiscard]] bool hasVertexColors() const {
    return std::ranges::any_of(std::span(scene_.mMeshes, scene_.mNumMeshes),
                               [](const aiMesh* mesh) { return mesh->HasVertexColors(0); });
  }

  OutputJson primitiveOf(const aiMesh& mesh) {
    const std::size_t count = mesh.mNumVertices;
    OutputJson attributes{{"POSITION", addAccessor(mesh.mVertices, count)}};
    // An STL's normals are those of its faces at best, and often zero or stale.
    if (mesh.HasNormals() && extension_ != ".stl") attributes["NORMAL"] = addAccessor(mesh.mNormals, count);
    if (mesh.HasTextureCoords(0)) {
      std::vector<vec2> uvs;
      for (const aiVector3D& uv : std::span(mesh.mTextureCoords[0], count)) uvs.emplace_back(uv.x, 1 - uv.y);
      attributes["TEXCOORD_0"] = addAccessor(uvs.data(), count);
    }
    if (mesh.HasVertexColors(0)) {
      std::vector<vec3> colors;
      for (const aiColor4D& c : std::span(mesh.mColors[0], count)) {
        colors.emplace_back(srgbToLinear(toUnitRange(c.r)), srgbToLinear(toUnitRange(c.g)),
                            srgbToLinear(toUnitRange(c.b)));
      }
      attributes["COLOR_0"] = addAccessor(colors.data(), count);
    }
    OutputJson primitive{{"attributes", attributes}, {"material", mesh.mMaterialIndex}, {"mode", 0}};
    if (!mesh.HasFaces()) return primitive;

    // After sorting by type, all faces have as many corners as the first.
    const unsigned corners = mesh.mFaces[0].mNumIndices;
    std::vector<uint> indices;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      indices.insert(indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
    }
    primitive["indices"] = addAccessor(indices.data(), indices.size());
    primitive["mode"] = corners == 3 ? 4 : corners - 1;
    return primitive;
  }

  std::size_t addNode(const aiNode& source, const aiMatrix4x4& conversion, std::size_t depth) {
    if (depth > limits::nodeDepth) failInput("nodes are nested more than {} deep", limits::nodeDepth);
    const aiMatrix4x4 local = conversion * source.mTransformation;
    OutputJson node{{"name", source.mName.C_Str()}};
    for (unsigned i = 0; i < 16; ++i) node["matrix"].push_back(local[i % 4][i / 4]);
    if (source.mNumMeshes > 0) {
      const auto [known, isNew] = meshes_.try_emplace({source.mMeshes, source.mMeshes + source.mNumMeshes});
      if (isNew) {
        OutputJson mesh;
        for (const unsigned part : known->first) mesh["primitives"].push_back(primitives_.at(part));
        known->second = append("meshes", mesh);
      }
      node["mesh"] = known->second;
    }
    for (const aiNode* child : std::span(source.mChildren, source.mNumChildren)) {
      node["children"].push_back(addNode(*child, {}, depth + 1));
    }
    return append("nodes", node);
  }

  const aiScene& scene_;
  std::string extension_;
  OutputJson json_;
  std::string binary_;
  std::vector<OutputJson> primitives_;
  std::map<std::string, std::size_t> textures_;
  std::map<std::vector<unsigned>, std::size_t> meshes_;
};

}  // namespace

std::string writeGlb(const aiScene& scene, const std::string& extension) { return GlbWriter(scene, extension).write(); }

}  // namespace kerare
