#include "io/fbx/materials.hpp"

#include "core/convert.hpp"
#include "core/limits.hpp"
#include "io/gltf/uri.hpp"
#include "io/meshes/polygons.hpp"
#include "io/meshes/text_cursor.hpp"

namespace kerare::fbx {
namespace {

/// What several kinds of material call one thing. The first that is there counts.
using Keys = std::initializer_list<std::string_view>;

class MaterialConverter {
 public:
  MaterialConverter(const Object& source, std::function<Texture(const Object&)> textureOf, bool fromBlender)
      : source_(source), textureOf_(std::move(textureOf)), fromBlender_(fromBlender) {}

  MappedMaterial convert(Omissions& omissions) {
    material_.name = source_.name;
    convertColor();
    convertOpacity();
    convertEmission();
    fromBlender_ ? convertBlenderGloss() : convertPhongGloss();
    convertPhysicalGloss();
    convertRelief();
    for (const auto& [part, key] : source_.links) {
      if (part->kind == "LayeredTexture" && part->parts("Texture").size() > 1) omissions.add("layers of textures");
      if (part->kind.ends_with("Texture") && !isUsed(*part) && !key.starts_with("Maya|TEX_global") &&
          key != "Maya|TEX_brdf_lut")
        omissions.add("a texture for " + excerpt(key));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Record* find(Keys keys) const {
    for (const std::string_view key : keys) {
      if (const Record& entry = source_.property(key)) return &entry;
    }
    return nullptr;
  }

  [[nodiscard]] float number(Keys keys, float missing) const {
    const Record* entry = find(keys);
    return entry != nullptr ? static_cast<float>(std::max(entry->number(4, missing), 0.0)) : missing;
  }

  [[nodiscard]] float fraction(Keys keys, float missing) const { return std::min(number(keys, missing), 1.0F); }

  [[nodiscard]] vec3 color(Keys keys, float missing) const {
    const Record* entry = find(keys);
    return entry != nullptr ? glm::max(vec3(source_.vector(entry->text(0), dvec3(missing))), 0.0F) : vec3(missing);
  }

  /// Tools connect one picture to several properties that mean the same.
  [[nodiscard]] bool isUsed(const Object& texture) const {
    const std::string_view file = texture["RelativeFilename"].text(0);
    return std::ranges::any_of(used_, [&](const Object* used) {
      return used == &texture || (!file.empty() && (*used)["RelativeFilename"].text(0) == file);
    });
  }

  Texture texture(Keys keys) {
    for (const std::string_view key : keys) {
      const Object* found = source_.linkedTo(key, "Texture");
      if (const Object* layers = source_.linkedTo(key, "LayeredTexture")) {
        used_.push_back(layers);
        found = layers->linkedTo("", "Texture");
      }
      if (found == nullptr) continue;
      used_.push_back(found);
      // Stingray's maps each have a switch.
      const std::string_view stingray = "Maya|TEX_";
      if (key.starts_with(stingray) && source_.number("Maya|use_" + std::string(key.substr(stingray.size())), 1) == 0)
        continue;
      if (Texture made = textureOf_(*found); made.bitmap) return made;
    }
    return {};
  }

  void convertColor() {
    const Keys physical{"Maya|baseColor", "Maya|base_color", "3dsMax|Parameters|base_color", "3dsMax|main|basecolor"};
    const vec3 base = find(physical) != nullptr
                          ? color(physical, 1) * number({"Maya|base", "3dsMax|Parameters|base_weight"}, 1)
                          : color({"DiffuseColor", "Diffuse"}, 0.8F) * number({"DiffuseFactor"}, 1);
    material_.baseColor = toColor(glm::min(base, 1.0F));
    material_.baseColorTexture = texture({"Maya|baseColor", "Maya|TEX_color_map", "3dsMax|Parameters|base_color_map",
                                          "3dsMax|main|base_color_map", "DiffuseColor", "Maya|DiffuseTexture"});
  }

  void convertOpacity() {
    const float clear = glm::dot(color({"TransparentColor"}, 1), vec3(1.0F / 3)) * number({"TransparencyFactor"}, 0);
    const float opacity = fraction({"Maya|opacity", "Opacity"}, 1 - clear);
    maps_.opacity.texture = texture({"Maya|opacity", "3dsMax|Parameters|cutout_map", "3dsMax|main|opacity_map",
                                     "TransparentColor", "TransparencyFactor"});
    material_.transmission = fraction({"Maya|transmission", "3dsMax|Parameters|transparency"}, 0);
    // Exporters disagree on which way opacity runs, and nobody means a material to be invisible.
    if (opacity > 0 && !maps_.opacity.texture.bitmap && material_.transmission == 0) material_.alpha = opacity;
  }

  void convertEmission() {
    const Keys physical{"Maya|emissionColor", "Maya|emissive", "3dsMax|Parameters|emit_color",
                        "3dsMax|main|emit_color"};
    const bool isPhysical = find(physical) != nullptr;
    vec3 glow = isPhysical ? color(physical, 0) : color({"EmissiveColor", "Emissive"}, 0);
    float strength = isPhysical ? number({"Maya|emission", "Maya|emissive_intensity", "3dsMax|Parameters|emission"}, 1)
                                : number({"EmissiveFactor"}, 1);
    material_.emissiveTexture =
        texture({"Maya|emissionColor", "Maya|TEX_emissive_map", "3dsMax|Parameters|emit_color_map",
                 "3dsMax|main|emit_color_map", "EmissiveColor"});
    if (material_.emissiveTexture.bitmap) {
      glow = vec3(1);
      // 3ds Max's map of self-illumination stands in for the factor too.
      if (strength == 0 && !isPhysical && !fromBlender_) strength = 1;
    } else if (material_.emissiveTexture = texture({"EmissiveFactor"}); material_.emissiveTexture.bitmap) {
      strength = 1;
    }
    setEmission(material_, glow * strength);
  }

  /// Blender writes its Principled BSDF into Phong's properties.
  void convertBlenderGloss() {
    material_.roughness = 1 - std::sqrt(std::min(number({"ShininessExponent", "Shininess"}, 25) / 100, 1.0F));
    material_.metallic = fraction({"ReflectionFactor"}, 0);
    material_.specularColorTexture = texture({"SpecularFactor"});
    const float specular = material_.specularColorTexture.bitmap ? 1 : 2 * fraction({"SpecularFactor"}, 0.25F);
    material_.specularColor = toColor(vec3(2 * specular));
    maps_.roughness.texture = texture({"ShininessExponent", "Shininess"});
    maps_.metallic.texture = texture({"ReflectionFactor"});
  }

  void convertPhongGloss() {
    const float exponent = number({"ShininessExponent", "Shininess"}, 20);
    material_.specularColorTexture = texture({"SpecularColor", "SpecularFactor", "Maya|SpecularTexture"});
    const bool dull = maxComponent(color({"SpecularColor"}, 1)) * number({"SpecularFactor"}, 1) == 0 &&
                      !material_.specularColorTexture.bitmap;
    material_.roughness =
        dull || lowerCase(source_["ShadingModel"].text(0)) == "lambert" ? 1 : roughnessOfExponent(exponent);
    maps_.roughness.texture = texture({"ShininessExponent"});
    // White is 3ds Max's highest glossiness.
    maps_.roughness.remap([](float gloss) { return roughnessOfExponent(std::exp2(10 * gloss)); });
  }

  void convertPhysicalGloss() {
    const Keys rough{"Maya|specularRoughness", "Maya|roughness", "3dsMax|Parameters|roughness", "3dsMax|main|roughness",
                     "3dsMax|main|glossiness"};
    if (find(rough) == nullptr) return;
    const bool inverted = number({"3dsMax|Parameters|roughness_inv", "3dsMax|main|useGlossiness"}, 0) == 1;
    const auto meaning = [inverted](float value) { return inverted ? 1 - value : value; };
    material_.roughness = meaning(fraction(rough, 0));
    maps_.roughness = {texture({"Maya|specularRoughness", "Maya|TEX_roughness_map", "3dsMax|Parameters|roughness_map",
                                "3dsMax|main|roughness_map", "3dsMax|main|glossiness_map"})};
    maps_.roughness.remap(meaning);
    material_.metallic =
        fraction({"Maya|metalness", "Maya|metallic", "3dsMax|Parameters|metalness", "3dsMax|main|metalness"}, 0);
    maps_.metallic.texture = texture(
        {"Maya|metalness", "Maya|TEX_metallic_map", "3dsMax|Parameters|metalness_map", "3dsMax|main|metalness_map"});
    material_.clearcoat = fraction({"Maya|coat", "3dsMax|Parameters|coating"}, 0);
    material_.clearcoatRoughness = fraction({"Maya|coatRoughness", "3dsMax|Parameters|coat_roughness"}, 0);
  }

  void convertRelief() {
    material_.normalTexture =
        texture({"Maya|TEX_normal_map", "3dsMax|main|norm_map", "NormalMap", "Maya|NormalTexture"});
    maps_.bump.texture = texture({"Maya|normalCamera", "3dsMax|Parameters|bump_map", "Bump"});
    if (fromBlender_ || maps_.bump.texture.bitmap) material_.normalScale = std::min(number({"BumpFactor"}, 1), 1000.0F);
    material_.occlusionTexture = texture({"Maya|TEX_ao_map", "3dsMax|main|ao_map"});
  }

  const Object& source_;
  std::function<Texture(const Object&)> textureOf_;
  bool fromBlender_;
  std::vector<const Object*> used_;
  MappedMaterial result_{plainMaterial(false)};
  Material& material_ = result_.material;
  MaterialMaps& maps_ = result_.maps;
};

std::string_view fileOf(const Object& object) {
  for (const char* key : {"RelativeFilename", "FileName", "Filename"}) {
    if (!object[key].text(0).empty()) return object[key].text(0);
  }
  return {};
}

/// Text holds it as pieces of Base64.
Bytes bytesOf(const Record& content) {
  Bytes bytes;
  for (std::size_t i = 0; i < content.values.size(); ++i) {
    const Bytes decoded = content.isText ? gltf::decodeBase64(content.text(i)) : Bytes();
    const ByteSpan piece = content.isText ? ByteSpan(decoded) : asBytes(content.text(i));
    bytes.insert(bytes.end(), piece.begin(), piece.end());
  }
  return bytes;
}

}  // namespace

Materials::Materials(const Objects& objects, ModelFolder& folder, Omissions& omissions)
    : fromBlender_(objects.fromBlender()), folder_(folder), omissions_(omissions) {
  // Of several Videos of one file, only one holds it.
  for (const Object& object : objects.all()) {
    if (object.kind == "Video" && !object["Content"].text(0).empty()) embedded_[fileOf(object)] = &object["Content"];
  }
}

std::shared_ptr<const Bitmap> Materials::pictureOf(const Object& texture) {
  const Object* video = texture.linkedTo("", "Video");
  const std::string_view videoFile = video != nullptr ? fileOf(*video) : "";
  for (const std::string_view file : {videoFile, fileOf(texture)}) {
    if (const auto found = embedded_.find(file); found != embedded_.end())
      return folder_.embeddedPicture(std::string(file), [&] { return bytesOf(*found->second); });
  }
  const std::string_view file = fileOf(texture).empty() ? videoFile : fileOf(texture);
  return file.empty() ? nullptr : folder_.picture(std::string(file));
}

Texture Materials::textureOf(const Object& texture, std::string_view secondUvSet) {
  // 3ds Max's normal map is a texture that holds another.
  const auto inner = std::ranges::find(texture.links, "Texture", [](Object::Link link) { return link.source->kind; });
  const Object& source = fileOf(texture).empty() && inner != texture.links.end() ? *inner->source : texture;
  Texture made{pictureOf(source)};
  if (!made.bitmap) omissions_.add("a texture that is no picture");
  if (source.number("CurrentMappingType", 0) != 0) omissions_.add("the projection of a texture");
  if (source.number("WrapModeU", 0) == 1) made.wrapU = Texture::Wrap::Clamp;
  if (source.number("WrapModeV", 0) == 1) made.wrapV = Texture::Wrap::Clamp;
  if (!secondUvSet.empty() && source.property("UVSet").text(4) == secondUvSet) made.uvSet = 1;
  const auto pair = [&](const char* key, const char* olderKey, double missing) {
    return vec2(source.vector(key, {source[olderKey].number(0, missing), source[olderKey].number(1, missing), 0}));
  };
  vec2 scale = pair("Scaling", "ModelUVScaling", 1);
  auto angle = static_cast<float>(source.vector("Rotation", dvec3(0)).z);
  // Blender writes the inverse of its mapping's scale and turn, and in radians.
  if (fromBlender_ && std::abs(scale.x * scale.y) > 1e-12F) scale = 1.0F / scale;
  placeTexture(made, scale, fromBlender_ ? -angle : glm::radians(angle), pair("Translation", "ModelUVTranslation", 0));
  return made;
}

uint Materials::indexOf(const Object* material, const Object& geometry) {
  std::vector<std::string_view> uvSets;
  for (const Record& layer : geometry.record->children) {
    if (layer.name == "LayerElementUV") uvSets.push_back(layer["Name"].text(0));
  }
  if (uvSets.size() > 2) omissions_.add("UV sets beyond the second");
  const std::string_view second = uvSets.size() > 1 && uvSets[1] != uvSets[0] ? uvSets[1] : "";
  const bool colored = material == nullptr && geometry["LayerElementColor"];
  const auto [known, isNew] = indices_.try_emplace({material, second, colored}, mapped_.size());
  if (!isNew) return known->second;
  if (mapped_.size() == limits::materials) failInput("there are more than {} materials", limits::materials);
  const auto read = [&](const Object& texture) { return textureOf(texture, second); };
  mapped_.push_back(material == nullptr ? MappedMaterial{plainMaterial(colored, 0.6F)}
                                        : MaterialConverter(*material, read, fromBlender_).convert(omissions_));
  return known->second;
}

}  // namespace kerare::fbx
